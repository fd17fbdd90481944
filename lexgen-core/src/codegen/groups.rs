//! Generates the functions that find a rule's capture groups in the text of a token.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::literals::{number, numbered, table_u32};
use crate::grammar::{Grammar, RuleId};
use crate::plan::{CaptureTable, GroupOffset, Plan};

pub(super) fn function_name(rule: RuleId) -> Ident {
    numbered("groups_", rule.index())
}

/// Generates one function for each rule with captures. For the match `bytes[start..end]`, that function
/// returns the start and the end of each field's group.
pub(super) fn functions(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let functions = plan.groups.entries().filter_map(|(rule, search)| {
        let (name, search) = (function_name(rule), search.as_ref()?);
        let slots = search
            .table
            .as_ref()
            .map(|table| search_slots(grammar, table));
        let offsets = search.offsets.iter().map(|ends| {
            let [start, end] = ends.map(offset);
            quote!([#start, #end])
        });
        let count = number(search.offsets.len());
        Some(quote! {
            #[inline]
            fn #name(bytes: &[u8], start: usize, end: usize) -> [[usize; 2]; #count] {
                #slots
                [#(#offsets),*]
            }
        })
    });
    functions.collect()
}

fn offset(offset: GroupOffset) -> TokenStream {
    match offset {
        GroupOffset::AfterStart(bytes) => quote!(start + #bytes),
        GroupOffset::BeforeEnd(bytes) => quote!(end - #bytes),
        GroupOffset::Slot(slot) => quote!(slots[#slot]),
        GroupOffset::Absent => quote!(rt::ABSENT),
    }
}

fn search_slots(grammar: &Grammar, table: &CaptureTable) -> TokenStream {
    let [starts, columns, cells, loops, finals, programs] = [
        &table.starts,
        &table.columns,
        &table.cells,
        &table.loops,
        &table.finals,
        &table.programs,
    ]
    .map(|values| table_u32(values.iter().copied()));
    let [threads, slots, column_count] =
        [table.threads, table.slots, table.column_count].map(number);
    let loop_sets = Literal::byte_string(table.loop_sets.as_flattened());
    let (utf8, skips_bom) = (grammar.utf8, grammar.skips_bom());
    quote! {
        const TAGGER: rt::Tagger = rt::Tagger {
            utf8: #utf8,
            classes: &CLASSES,
            starts: #starts,
            columns: #columns,
            column_count: #column_count,
            cells: #cells,
            loops: #loops,
            loop_sets: #loop_sets,
            finals: #finals,
            programs: #programs,
        };
        let slots = TAGGER.search::<#threads, #slots>(bytes, start..end, rt::look_behind(bytes, start, #skips_bom));
    }
}
