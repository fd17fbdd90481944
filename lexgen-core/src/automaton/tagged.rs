//! The tagged DFA that finds a rule's groups in the text of its token, after Laurikari (2000).
//!
//! **The problem.** A plain DFA forgets which path a text took through the pattern. Searching the NFA
//! instead would take time or memory that grows with the text.
//!
//! **The idea.** The subset construction runs once more, for this rule alone, and keeps the threads in
//! order of preference. A *tag* marks the start or the end of a group. At run time each thread has
//! *slots*, which hold the offsets at which it passed the tags. Each thread's parent, and the tags
//! between the two, depend only on the state and the class. So each transition has a small program that
//! copies and sets the slots. Where two threads reach the same NFA state, only the preferred one
//! continues, which produces the same groups as the `regex` crate.
//!
//! **An example.** For `(?<stem>.+)\.x` on `a.b.x`, the end of `stem` has a slot:
//!
//! | After | Threads, with their slots |
//! |---|---|
//! | `a` | in `.+` |
//! | `a.` | in `.+`; before `x`, with 1 |
//! | `a.b` | in `.+` |
//! | `a.b.` | in `.+`; before `x`, with 3 |
//! | `a.b.x` | in `.+`; at the match, with 3 |
//!
//! **The invariant.** A thread's slots hold the offsets along the most preferred path to its NFA state.

use super::look::holds;
use super::nfa::{NfaId, Transition};
use super::{AdjacentChar, Automata, ClassId};
use crate::grammar::RuleId;
use crate::pattern::Tag;
use crate::util::hash::Map;
use crate::util::id::{id, Id, IdVec};
use crate::util::lean::CollectVec;

/// The limit on a state's threads times the slots per thread. It bounds the stack space used at run
/// time.
const MAX_REGISTERS: usize = 4096;

id! {
    pub(crate) struct TaggedId;
}

/// How a thread is derived from its parent, a thread of the previous state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct ThreadOrigin {
    pub(crate) parent: usize,
    /// The slots that are set to the current offset.
    pub(crate) sets: Vec<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct TaggedEdge {
    pub(crate) target: TaggedId,
    /// The origin of each thread of the target state.
    pub(crate) threads: Vec<ThreadOrigin>,
}

pub(crate) struct TaggedState {
    pub(crate) edges: IdVec<ClassId, Option<TaggedEdge>>,
    /// The origin of the matching thread, if the token can end in this state.
    pub(crate) finish: Option<ThreadOrigin>,
}

pub(crate) struct TaggedDfa {
    pub(crate) starts: [TaggedId; AdjacentChar::ALL.len()],
    pub(crate) states: IdVec<TaggedId, TaggedState>,
    pub(crate) most_threads: usize,
    pub(crate) slot_count: usize,
}

/// The reason why a tagged DFA cannot be built. Each variant has an example text, as a list of classes.
pub(crate) enum Untaggable {
    TooLarge(Vec<ClassId>),
    /// An anchor makes the groups depend on the character after the token, which a stream may not have
    /// yet.
    LooksPastTheEnd(Vec<ClassId>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Threads {
    kernel: Vec<NfaId>,
    before: AdjacentChar,
}

struct TaggedBuilder<'a> {
    automata: &'a Automata,
    /// The tag of each slot.
    tags: &'a [Tag],
    /// Each state, and the edge that first led to it.
    found: IdVec<TaggedId, (Threads, Option<(TaggedId, ClassId)>)>,
    ids: Map<Threads, TaggedId>,
    work: usize,
}

impl TaggedDfa {
    /// Builds the tagged DFA of `rule`, with a slot for each of `tags`. The rule's other tags are
    /// ignored.
    pub(crate) fn new(automata: &Automata, rule: RuleId, tags: &[Tag]) -> Result<Self, Untaggable> {
        let mut builder = TaggedBuilder {
            automata,
            tags,
            found: IdVec::default(),
            ids: Map::default(),
            work: 0,
        };
        let start = vec![automata.nfa.starts[rule]];
        let mut dfa = Self {
            starts: AdjacentChar::ALL.map(|before| builder.state_of(start.clone(), before, None)),
            states: IdVec::default(),
            most_threads: 1,
            slot_count: tags.len(),
        };
        while dfa.states.len() < builder.found.len() {
            let id = TaggedId::new(dfa.states.len());
            dfa.most_threads = dfa.most_threads.max(builder.found[id].0.kernel.len());
            let is_within_budget = automata
                .budget
                .check(builder.found.len(), 0, builder.work)
                .is_ok();
            if !is_within_budget || dfa.most_threads * tags.len() > MAX_REGISTERS {
                return Err(Untaggable::TooLarge(builder.text_to(id)));
            }
            dfa.states.push(builder.explore(id)?);
        }
        Ok(dfa)
    }
}

impl TaggedBuilder<'_> {
    fn state_of(
        &mut self,
        kernel: Vec<NfaId>,
        before: AdjacentChar,
        edge: Option<(TaggedId, ClassId)>,
    ) -> TaggedId {
        let before = if self.automata.nfa.has_looks {
            before
        } else {
            AdjacentChar::Other
        };
        let entry = self.ids.entry(Threads { kernel, before });
        *entry.or_insert_with_key(|threads| self.found.push((threads.clone(), edge)))
    }

    fn text_to(&self, state: TaggedId) -> Vec<ClassId> {
        let edges = std::iter::successors(self.found[state].1, |&(source, _)| self.found[source].1);
        let mut text: Vec<ClassId> = edges.map(|(_, class)| class).collect_vec();
        text.reverse();
        text
    }

    fn explore(&mut self, id: TaggedId) -> Result<TaggedState, Untaggable> {
        let Automata { nfa, alphabet, .. } = self.automata;
        let mut successors: IdVec<ClassId, Vec<(NfaId, ThreadOrigin)>> =
            alphabet.classes().map(|_| Vec::new()).collect();
        let mut finish = None;
        let adjacent_chars: &[AdjacentChar] = if nfa.has_looks {
            &AdjacentChar::ALL
        } else {
            &[AdjacentChar::Other]
        };
        for &after in adjacent_chars {
            for (state, origin) in self.closure(id, after) {
                let Transition::Read(set, next) = nfa.states[state].transition else {
                    if *finish.get_or_insert_with(|| origin.clone()) != origin {
                        return Err(Untaggable::LooksPastTheEnd(self.text_to(id)));
                    }
                    continue;
                };
                self.work += alphabet.members(set).len();
                for &class in alphabet
                    .members(set)
                    .iter()
                    .filter(|&&class| alphabet.adjacent(class) == after)
                {
                    if successors[class].iter().all(|&(known, _)| known != next) {
                        successors[class].push((next, origin.clone()));
                    }
                }
            }
        }
        let edge = |(class, threads): (ClassId, &Vec<(NfaId, ThreadOrigin)>)| {
            threads.first()?;
            let (kernel, threads) = threads.iter().cloned().unzip();
            let target = self.state_of(kernel, alphabet.adjacent(class), Some((id, class)));
            Some(TaggedEdge { target, threads })
        };
        let edges = successors.entries().map(edge).collect();
        Ok(TaggedState { edges, finish })
    }

    /// Returns the NFA states in the closure that read or match, in order of preference. Each comes
    /// with its origin along the most preferred path to it.
    fn closure(&mut self, id: TaggedId, after: AdjacentChar) -> Vec<(NfaId, ThreadOrigin)> {
        let Threads { kernel, before } = &self.found[id].0;
        let start = |(parent, &state): (usize, &NfaId)| {
            (
                state,
                ThreadOrigin {
                    parent,
                    sets: Vec::new(),
                },
            )
        };
        let mut stack = kernel.iter().enumerate().map(start).rev().collect_vec();
        let (mut seen, mut ends): (Map<NfaId, ()>, _) = (Map::default(), Vec::new());
        while let Some((state, mut origin)) = stack.pop() {
            self.work += 1;
            if seen.insert(state, ()).is_some() {
                continue;
            }
            match &self.automata.nfa.states[state].transition {
                Transition::Split(options) => {
                    stack.extend(options.iter().rev().map(|&next| (next, origin.clone())))
                }
                Transition::Look(look, next) => {
                    stack.extend(holds(*look, *before, after).then_some((*next, origin)))
                }
                Transition::Tag(tag, next) => {
                    origin
                        .sets
                        .extend(self.tags.iter().position(|own| own == tag));
                    stack.push((*next, origin));
                }
                _ => ends.push((state, origin)),
            }
        }
        ends
    }
}
