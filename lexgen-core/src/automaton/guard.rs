//! Lazy rules that have a trailing context.
//!
//! A lazy rule takes its first match in order of preference. Without a context, a match simply ends
//! the NFA threads that it is preferred to. With one, it may end them only if the context holds,
//! which is known some characters later. So the match leaves a *guard* in its place among the
//! threads: a state of the DFA of contexts, which moves along with them. A guard that holds ends
//! the threads behind it, and one that fails goes away.
//!
//! Meanwhile a thread behind a guard may match. That match counts if its own context holds and
//! those of all guards before it fail, which is a [`Conjunction`]. Take `.+?` followed by `aab`, on
//! `xaaab`:
//!
//! | After | Threads | The match here needs |
//! |---|---|---|
//! | `x` | `.+?` | `aab` to follow. It does not |
//! | `xa` | guard `ab`, `.+?` | `aab` to follow, and `ab` not to. So it is: the rule's match |
//! | `xaa` | guard `b`, guard `ab`, `.+?` | `aab` to follow, and neither `b` nor `ab`. No |
//! | `xaaab` | none: a guard has held | |
//!
//! Invariant: a match counts only if no earlier match that is preferred to it counts. A later match
//! that counts is therefore the preferred one, and longest match picks it with no further help.

use super::machine::{ContextStep, State};
use super::{AcceptId, Accepts, Alphabet, ClassId, Machine, StateId};
use crate::util::hash::Map;
use crate::util::id::{Id, IdVec};
use crate::util::lean::{self, CollectVec};

/// Holds if the context in state `wanted` does, and none of those in the states `unwanted`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Conjunction {
    /// `None` once it is known to hold.
    wanted: Option<StateId>,
    unwanted: Vec<StateId>,
}

impl Conjunction {
    pub(super) fn new(wanted: Option<StateId>, mut unwanted: Vec<StateId>) -> Self {
        lean::sort(&mut unwanted);
        unwanted.dedup();
        Self { wanted, unwanted }
    }

    /// What is left of it after `class`; or else its verdict, as an accept.
    fn after(&self, contexts: &Machine, class: ClassId) -> Result<Self, AcceptId> {
        let wanted = match self.wanted.map(|state| contexts.context_step(state, class)) {
            Some(ContextStep::Fails) => return Err(AcceptId::NONE),
            Some(ContextStep::Pending(state)) => Some(state),
            Some(ContextStep::Holds) | None => None,
        };
        let mut unwanted = Vec::new();
        for &state in &self.unwanted {
            match contexts.context_step(state, class) {
                ContextStep::Holds => return Err(AcceptId::NONE),
                ContextStep::Pending(state) => unwanted.push(state),
                ContextStep::Fails => {}
            }
        }
        if wanted.is_none() && unwanted.is_empty() {
            return Err(AcceptId::HOLDS);
        }
        Ok(Self::new(wanted, unwanted))
    }
}

/// The product DFA that decides conjunctions, with a start for each; `None` past `max_states`.
pub(super) fn product(
    contexts: &Machine,
    alphabet: &Alphabet,
    conjunctions: &[Conjunction],
    max_states: usize,
) -> Option<Machine> {
    let mut known: IdVec<StateId, Conjunction> = IdVec::default();
    let mut ids: Map<Conjunction, StateId> = Map::default();
    let mut id_of = |known: &mut IdVec<StateId, Conjunction>, conjunction: Conjunction| {
        let entry = ids.entry(conjunction);
        *entry.or_insert_with_key(|conjunction| known.push(conjunction.clone()))
    };
    let mut machine = Machine::default();
    for conjunction in conjunctions {
        let start = id_of(&mut known, conjunction.clone());
        machine.starts.push([start; super::AdjacentChar::ALL.len()]);
    }
    while machine.states.len() < known.len() {
        if known.len() > max_states {
            return None;
        }
        let conjunction = known[StateId::new(machine.states.len())].clone();
        let mut edges = Vec::new();
        let mut step = |class| match conjunction.after(contexts, class) {
            Ok(rest) => {
                edges.push((class, id_of(&mut known, rest)));
                AcceptId::NONE
            }
            Err(verdict) => verdict,
        };
        let accepts = Accepts::by_class(alphabet.classes().map(&mut step).collect_vec());
        machine.states.push(State {
            edges,
            accepts,
            refused: None,
        });
    }
    Some(machine)
}
