//! Generates the start of a scan, which skips whitespace and branches on the token's first byte.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::{narrowed, number, pattern, table_u16};
use super::writer::{ScanKind, Writer};
use crate::plan::{CfgNodeId, FirstByte, ShortTokens, SpaceSkip, StartKey};
use crate::util::lean::CollectVec;

impl Writer<'_> {
    pub(super) fn first(&self, id: CfgNodeId, first: &FirstByte) -> TokenStream {
        let at_end = if self.kind == ScanKind::FastPath {
            quote!(break 'undecided;)
        } else {
            quote!(continue 'token;)
        };
        let space = first.space.as_ref().map(|space| {
            let guards = self.space_guards(space);
            quote! {
                if byte == b' ' #guards {
                    pos += 1;
                    start = pos;
                    if pos >= len {
                        #at_end
                    }
                    byte = bytes[pos];
                }
            }
        });
        let entry = match narrowed(&first.entries).map(|bytes| Literal::byte_string(&bytes)) {
            Some(table) => quote!(#table[byte as usize] as rt::ActionId),
            None => {
                let table = table_u16(&first.entries);
                quote!(rt::u16_at(#table, byte as usize) as rt::ActionId)
            }
        };
        let tokens = (first.tokens_below > 0).then(|| {
            let bound = number(first.tokens_below.into());
            quote!(if entry < #bound { pos += 1; break 'done entry; })
        });
        let whitespace = first.whitespace.map(|(bound, run)| {
            let (bound, run) = (
                number(bound.into()),
                self.run(run, self.plan.runs[run].stays_in_line()),
            );
            quote! {
                if entry == #bound {
                    pos += 1;
                    #run
                    start = pos;
                    if pos >= len {
                        #at_end
                    }
                    entry = { byte = bytes[pos]; #entry };
                    #tokens
                }
            }
        });
        let bounds = first.likely.iter().map(|&(bound, _)| number(bound.into()));
        let likely = first.likely.iter().map(|(_, edge)| self.edge(id, edge));
        let mut likely = bounds
            .zip(likely)
            .map(|(bound, edge)| quote!(if entry >= #bound { #edge }));
        let likeliest = likely.next();
        let short_tokens =
            (first.short_tokens.as_ref()).map(|table| look_up(table, first.tokens_below.into()));
        let entries = first.others.iter().map(|&(entry, _)| number(entry.into()));
        let others = first.others.iter().map(|(_, edge)| self.edge(id, edge));
        let rest = self.edge(id, &first.rest);
        quote! {
            let mut byte = bytes[pos];
            #space
            let mut entry = #entry;
            #tokens
            #whitespace
            #likeliest
            #short_tokens
            #(#likely)*
            match entry { #(#entries => { #others })* _ => { #rest } }
        }
    }

    /// Generates the extra tests that must pass before a space is skipped. Each starts with `&&`.
    fn space_guards(&self, space: &SpaceSkip) -> TokenStream {
        let mut guards = TokenStream::new();
        if !space.not_after.is_empty() {
            let before = self.number_of(StartKey::LookBehind);
            let adjacent_chars = pattern(space.not_after.iter().map(|&n| n as usize), number);
            guards.extend(quote!(&& match #before { #adjacent_chars => false, _ => true }));
        }
        let stops = (0..=u8::MAX).map(|byte| space.not_before.contains(byte).into());
        let stops: Vec<u8> = stops.collect_vec();
        if stops.contains(&1) {
            let stops = Literal::byte_string(&stops);
            guards.extend(quote!(&& pos + 1 < len && #stops[bytes[pos + 1] as usize] == 0));
        }
        guards
    }
}

/// Generates the look-up in the short-token table, which ends the scan. It handles the entries of the
/// first-byte table that have a row in `table`. These are numbered from `first_entry`.
fn look_up(table: &ShortTokens, first_entry: usize) -> TokenStream {
    let [first, bound] = [first_entry, first_entry + table.first_bytes.len()].map(number);
    let [columns, next_rows] = [&table.columns, &table.next_rows].map(|t| Literal::byte_string(t));
    let [row_count, steps] = [table.row_count, table.steps].map(number);
    let (results, has_longer) = (table_u16(&table.results), table.has_longer);
    quote! {
        if entry < #bound {
            const SHORT_TOKENS: rt::ShortTokens = rt::ShortTokens {
                columns: #columns,
                row_count: #row_count,
                results: #results,
                next_rows: #next_rows,
                steps: #steps,
                has_longer: #has_longer,
            };
            match SHORT_TOKENS.find(bytes, pos, entry as usize + 1 - #first) {
                Some((action, length)) => { pos += length; break 'done action; }
                None => break 'undecided,
            }
        }
    }
}
