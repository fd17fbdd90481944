//! Encoding a set of keywords in the format of the runtime's `KeywordTable`.

use super::Actions;
use crate::automaton::Automata;
use crate::compile::keywords::KeywordSet;
use crate::grammar::RuleId;
use crate::util::contract::{KeywordHash, SlotField, KEYWORD_HEAD_BYTES};

pub(crate) struct KeywordTable {
    pub(crate) hash: KeywordHash,
    pub(crate) displacements: Vec<u16>,
    pub(crate) slots: Vec<u8>,
    pub(crate) tails: Vec<u8>,
}

impl KeywordTable {
    pub(super) fn new(set: &KeywordSet, automata: &Automata, actions: &Actions) -> Self {
        let hash = set.hash.function;
        let put = |slot: &mut [u8], field, value: usize| {
            slot[hash.offset_of(field)..][..2].copy_from_slice(&(value as u16).to_le_bytes());
        };
        let action_of = |rule: RuleId| actions.of_rule[rule].index();
        let mut vacant = vec![0; hash.slot_size()];
        put(&mut vacant, SlotField::Miss, action_of(set.host));

        let (mut slots, mut tails) = (vacant.repeat(1 << hash.slot_bits), Vec::new());
        for (&rule, &number) in set.keywords.iter().zip(&set.hash.slots) {
            let Some(literal) = &automata.rules[rule].literal else {
                continue;
            };
            let slot = &mut slots[number * hash.slot_size()..];
            let head = literal.bytes.len().min(KEYWORD_HEAD_BYTES);
            slot[..head].copy_from_slice(&literal.bytes[..head]);
            if hash.folds {
                slot[8 * hash.words..][..head].copy_from_slice(&literal.ignored_bits[..head]);
            }
            put(slot, SlotField::Hit, action_of(rule));
            put(slot, SlotField::Length, literal.bytes.len());
            put(slot, SlotField::Tail, tails.len() / 2);
            let pairs = literal.bytes.iter().zip(&literal.ignored_bits).skip(head);
            tails.extend(pairs.flat_map(|(&byte, &bits)| [byte, bits]));
        }
        let displacements = set.hash.displacements.clone();
        Self {
            hash,
            displacements,
            slots,
            tails,
        }
    }
}
