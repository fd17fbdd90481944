//! Lazy rules that have a trailing context.
//!
//! A lazy rule takes its first match in order of preference. Without a context, a match simply drops
//! the less preferred NFA threads. With a context, the match may drop them only if the context holds,
//! and that is not known until some characters later. So the match leaves a *guard* in its place among
//! the threads. A guard is a state of the context DFA, and advances along with the threads. If its
//! context holds, the guard drops the threads after it. If the context fails, the guard is removed.
//!
//! Meanwhile, a thread after a guard may match. That match counts if its own context holds and the
//! contexts of all the guards before it fail. This combined test is a [`Conjunction`]. For example,
//! take `.+?` followed by `aab`, on the text `xaaab`:
//!
//! | After | Threads | A match here needs | Does it count? |
//! |---|---|---|---|
//! | `x` | `.+?` | `aab` to follow | No |
//! | `xa` | guard `ab`, `.+?` | `aab` to follow, and `ab` not to follow | Yes |
//! | `xaa` | guard `b`, guard `ab`, `.+?` | `aab` to follow, and neither `b` nor `ab` | No |
//! | `xaaab` | none, since a guard's context has held | | |
//!
//! **The invariant.** A match counts only if no earlier, more preferred match counts. So if a later
//! match counts, it is the preferred one, and the usual longest-match rule picks it.

use super::machine::{ContextStep, State};
use super::{AcceptId, Accepts, Alphabet, ClassId, Machine, StateId};
use crate::util::hash::Map;
use crate::util::id::{Id, IdVec};
use crate::util::lean::{self, CollectVec};

/// A test that holds if the context in state `wanted` holds and all the contexts in `unwanted` fail.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Conjunction {
    /// `None` once this context is known to hold.
    wanted: Option<StateId>,
    unwanted: Vec<StateId>,
}

impl Conjunction {
    pub(super) fn new(wanted: Option<StateId>, mut unwanted: Vec<StateId>) -> Self {
        lean::sort(&mut unwanted);
        unwanted.dedup();
        Self { wanted, unwanted }
    }

    /// Advances by one character of `class`. Returns the part that is still undecided, or the verdict
    /// as `Err`.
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

/// Builds the product DFA that decides `conjunctions`, with a start state for each. Returns `None` if
/// it needs more than `max_states` states.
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
