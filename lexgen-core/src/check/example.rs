//! Finds a shortest text that an automaton accepts, preferring characters that are easy to read.

use std::collections::VecDeque;
use std::ops::Range;

use crate::automaton::{AcceptId, AdjacentChar, Automata, ClassId, Machine, StateId};
use crate::grammar::ConditionId;
use crate::pattern::Unit;
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// A match, with as much surrounding text as its anchors and its trailing context need.
pub(super) struct Example {
    pub(super) text: Vec<u8>,
    pub(super) matched: Range<usize>,
}

pub(crate) struct Examples<'a> {
    automata: &'a Automata,
    /// Each class with its most readable unit. The end of the input comes first, with no unit. The
    /// other classes follow, most readable first.
    samples: Vec<(ClassId, Option<Unit>)>,
}

impl<'a> Examples<'a> {
    pub(crate) fn new(automata: &'a Automata) -> Self {
        let alphabet = &automata.alphabet;
        let readable = [
            b'a'..=b'z',
            b'0'..=b'9',
            b'A'..=b'Z',
            b' '..=b'~',
            b'\n'..=b'\n',
        ];
        let readable = readable.into_iter().flatten().map(Unit::from);
        let mut seen = IdVec::filled(alphabet.classes().count(), false);
        let mut samples = vec![(alphabet.end(), None)];
        for unit in readable.chain(alphabet.ranges().map(|((first, _), _)| first)) {
            let class = alphabet.class_of(unit);
            if !std::mem::replace(&mut seen[class], true) {
                samples.push((class, Some(unit)));
            }
        }
        Self { automata, samples }
    }

    /// Returns a text with one unit from each of `classes`, in order.
    pub(crate) fn spell(&self, classes: &[ClassId]) -> Vec<u8> {
        let mut text = Vec::new();
        for class in classes {
            let sample = self.samples.iter().find(|(own, _)| own == class);
            self.push(sample.and_then(|&(_, unit)| unit), &mut text);
        }
        text
    }

    /// Returns one unit from each class.
    pub(super) fn units(&self) -> impl Iterator<Item = Unit> + '_ {
        self.samples.iter().filter_map(|&(_, unit)| unit)
    }

    pub(super) fn shortest(&self, machine: &Machine, condition: ConditionId) -> Option<Example> {
        let examples = AdjacentChar::ALL.into_iter().filter_map(|before| {
            let mut text = match before {
                AdjacentChar::Edge => Vec::new(),
                AdjacentChar::LineFeed => vec![b'\n'],
                AdjacentChar::CarriageReturn => vec![b'\r'],
                AdjacentChar::Word => vec![b'a'],
                AdjacentChar::Other => vec![b' '],
            };
            let start = text.len();
            let state = machine.starts[condition.index()][before as usize];
            let (accept, class, next) = self.walk(machine, state, &mut text)?;
            let matched = start..text.len();
            self.push(next, &mut text);
            if let Some(condition) = machine.candidates[accept][0].context {
                let contexts = &self.automata.contexts;
                let state = contexts.states[condition].target(class)?;
                let (_, _, last) = self.walk(contexts, state, &mut text)?;
                self.push(last, &mut text);
            }
            Some(Example { text, matched })
        });
        examples.min_by_key(|example| example.text.len())
    }

    /// Returns a one-character text for each class.
    #[cfg(feature = "inspect")]
    pub(crate) fn single_characters(&self) -> Vec<Vec<u8>> {
        self.samples[1..]
            .iter()
            .map(|&(class, _)| self.spell(&[class]))
            .collect()
    }

    /// Returns, for each edge of `start`, a shortest text that takes the edge and reaches an accepting
    /// state.
    #[cfg(feature = "inspect")]
    pub(crate) fn by_first_class(&self, machine: &Machine, start: StateId) -> Vec<Vec<u8>> {
        let text = |&(class, _): &(ClassId, _)| {
            let mut text = self.spell(&[class]);
            let (_, _, next) =
                self.walk(machine, machine.states[start].target(class)?, &mut text)?;
            self.push(next, &mut text);
            Some(text)
        };
        self.samples.iter().filter_map(text).collect()
    }

    /// Appends to `text` a shortest text that leads from `start` to an accept. Returns the accept, and
    /// the class and unit that must come next for it to apply.
    fn walk(
        &self,
        machine: &Machine,
        start: StateId,
        text: &mut Vec<u8>,
    ) -> Option<(AcceptId, ClassId, Option<Unit>)> {
        let mut came_from = IdVec::filled(machine.states.len(), None);
        let mut queue = VecDeque::from([start]);
        while let Some(id) = queue.pop_front() {
            let state = &machine.states[id];
            for &(class, unit) in &self.samples {
                if state.accept(class) != AcceptId::NONE {
                    let steps = std::iter::successors(came_from[id], |&(from, _)| came_from[from]);
                    for (_, unit) in steps.collect_vec().into_iter().rev() {
                        self.push(unit, text);
                    }
                    return Some((state.accept(class), class, unit));
                }
                if let Some(target) = state.target(class) {
                    if target != start && came_from[target].is_none() {
                        came_from[target] = Some((id, unit));
                        queue.push_back(target);
                    }
                }
            }
        }
        None
    }

    pub(super) fn push(&self, unit: Option<Unit>, text: &mut Vec<u8>) {
        match unit.and_then(char::from_u32) {
            Some(c) if self.automata.alphabet.utf8 => text.extend(c.to_string().bytes()),
            Some(c) => text.push(c as u8),
            None => {}
        }
    }
}
