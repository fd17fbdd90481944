//! Generates the constants that a scan reads.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::{byte, narrowed, number, numbered, table_u16, table_u32};
use crate::grammar::{Case, Grammar, Matcher};
use crate::plan::{Action, CfgNode, ClassTrie, KeywordTable, Plan, Run, RunId, TableId};
use crate::util::lean::CollectVec;

pub(super) fn items(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let runs = plan.runs.entries().map(run);
    let keywords = plan.keywords.entries().map(keywords);
    let delimiters = delimiters(grammar, plan);
    let (classes, tables) = (classes(&plan.classes), tables(grammar, plan));
    let class_at = plan
        .has_node(|node| matches!(node, CfgNode::Decode { .. }))
        .then(|| {
            quote! {
                #[inline(never)]
                fn class_at(bytes: &[u8], pos: usize) -> u16 {
                    CLASSES.at(bytes, pos).0
                }
            }
        });
    let find_end_of_classes = plan
        .has_node(|node| matches!(node, CfgNode::WideRun { .. }))
        .then(|| {
            quote! {
                #[inline(never)]
                fn find_end_of_classes(bytes: &[u8], pos: usize, members: &[u8]) -> usize {
                    CLASSES.find_end(bytes, pos, members)
                }
            }
        });
    let back_up = plan
        .has_node(|node| matches!(node, CfgNode::Search { .. }))
        .then(|| {
            let utf8 = grammar.utf8;
            quote! {
                #[inline(never)]
                fn back_up(bytes: &[u8], start: usize, end: usize, members: &[u8]) -> usize {
                    CLASSES.back_up(bytes, start..end, members, #utf8)
                }
            }
        });
    let memberships = plan
        .memberships
        .tables()
        .into_iter()
        .enumerate()
        .map(|(index, table)| {
            let (name, table) = (
                numbered("MEMBERSHIPS_", index),
                Literal::byte_string(&table),
            );
            quote!(const #name: &[u8; 256] = #table;)
        });
    quote!(#(#runs)* #(#memberships)* #(#keywords)* #delimiters #classes #class_at #find_end_of_classes #back_up #tables)
}

fn run((id, run): (RunId, &Run)) -> TokenStream {
    let (name, count) = (numbered("Run", id.index()), number(run.tests.len()));
    let kind = if run.tests_stop {
        quote!(until)
    } else {
        quote!(over)
    };
    let tests = run.tests.iter().map(|test| {
        let (fold, low, high) = (number(test.fold.into()), byte(test.low), byte(test.high));
        quote!(rt::ByteTest::new(#fold, #low, #high))
    });
    quote! {
        struct #name;
        impl rt::ConstRun<#count> for #name {
             const RUN: rt::Run<#count> = rt::Run::#kind([#(#tests),*]);
        }
    }
}

fn keywords((id, table): (TableId, &KeywordTable)) -> TokenStream {
    let (name, hash) = (numbered("Keywords", id.index()), &table.hash);
    let (words, folds) = (number(hash.words), hash.folds);
    let (merges_words, has_tails) = (hash.merges_words, hash.has_tails);
    let [first, second] = hash.seeds.map(Literal::u64_unsuffixed);
    let [bucket_bits, slot_bits] = [hash.bucket_bits, hash.slot_bits].map(Literal::u32_unsuffixed);
    let displacements = table_u16(&table.displacements);
    let (slots, tails) = (
        Literal::byte_string(&table.slots),
        Literal::byte_string(&table.tails),
    );
    quote! {
        struct #name;
        impl rt::ConstKeywords for #name {
            const TABLE: rt::KeywordTable = rt::KeywordTable {
                hash: rt::KeywordHash {
                    words: #words,
                    merges_words: #merges_words,
                    has_tails: #has_tails,
                    folds: #folds,
                    seeds: [#first, #second],
                    bucket_bits: #bucket_bits,
                    slot_bits: #slot_bits
                },
                displacements: #displacements,
                slots: #slots,
                tails: #tails,
            };
        }
    }
}

fn delimiters(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let items = plan.actions.nested.entries().filter_map(|(id, nested)| {
        let rule = &grammar.rules[nested.rule];
        let Matcher::Nested { open, close } = &rule.matcher else {
            return None;
        };
        let (name, ignore_case) = (
            numbered("DELIMITERS_", id.index()),
            rule.case != Case::Exact,
        );
        let [open, close] = [open, close].map(|text| Literal::byte_string(&text.bytes));
        Some(quote! {
            const #name: rt::Delimiters =
                rt::Delimiters { open: #open, close: #close, ignore_case: #ignore_case };
        })
    });
    items.collect()
}

fn classes(trie: &ClassTrie) -> TokenStream {
    let (top, middle) = (table_u16(&trie.top), table_u16(&trie.middle));
    let (leaves, width) = match narrowed(&trie.leaves) {
        Some(bytes) => (Literal::byte_string(&bytes), 1),
        None => (table_u16(&trie.leaves), 2),
    };
    let (middle_size, leaves_size) = (
        number(2 * trie.middle.len()),
        number(width * trie.leaves.len()),
    );
    let wide_leaves = width == 2;
    // The two large levels are statics, so they exist only once however often `CLASSES` is inlined.
    quote! {
        static MIDDLE: [u8; #middle_size] = *#middle;
        static LEAVES: [u8; #leaves_size] = *#leaves;
        const CLASSES: rt::ClassTrie =
            rt::ClassTrie { top: #top, middle: &MIDDLE, leaves: &LEAVES, wide_leaves: #wide_leaves };
    }
}

fn tables(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let (tables, utf8) = (&plan.tables, grammar.utf8);
    let [end_class, tracked] = [tables.end_class, tables.tracked].map(Literal::u16_unsuffixed);
    let [starts, edges, candidates, failures, loops] = [
        &tables.starts,
        &tables.edges,
        &tables.candidates,
        &tables.failures,
        &tables.loops,
    ]
    .map(|t| table_u16(t));
    let rows = table_u32(tables.rows.iter().map(|&row| row as usize));
    let byte_sets = tables.byte_sets.iter().flat_map(|set| set.to_bytes());
    let byte_sets = Literal::byte_string(&byte_sets.collect_vec());
    let unexpected = plan.actions.id(&Action::Unexpected);
    let [first_retry, after_retries] =
        [plan.actions.retries.start, plan.actions.retries.end].map(number);
    let [first_unmatched, after_unmatched] =
        [plan.actions.unmatched.start, plan.actions.unmatched.end].map(number);
    quote! {
        static TABLES: rt::Tables = rt::Tables {
            utf8: #utf8,
            classes: &CLASSES,
            end_class: #end_class,
            starts: #starts,
            rows: #rows,
            edges: #edges,
            candidates: #candidates,
            failures: #failures,
            loops: #loops,
            byte_sets: #byte_sets,
            unexpected: #unexpected,
            retries: #first_retry..#after_retries,
            unmatched: #first_unmatched..#after_unmatched,
            tracked: #tracked,
        };
    }
}
