//! Scanning words and the whitespace between them as one run.
//!
//! **The problem.** Some rules treat whitespace differently only at their end. `\S+( +\S+)*` must
//! leave out trailing spaces, and `.+?` followed by `\s*\{` must stop before them. Their automata
//! change state at every space, so plain runs would end after each word.
//!
//! **The idea.** Call the looping state the *home* state, and the few states that the scan visits
//! between words *nearby*. A character *resets* the scan if it leads to the home state from every
//! nearby state, and makes every pending trailing context fail. A character is *harmless* if it can
//! neither end the scan nor make a context hold. The code searches for the first byte that is not
//! harmless, and backs up to the last character that resets the scan. From there it continues as
//! usual.
//!
//! **An example.** With the second rule above, the search in `a b c  {{` finds the `{`, and backs up
//! to just after the `c`. Only the last two spaces are read state by state.
//!
//! **The invariant.** The scan is in the home state at the point where it continues, and no match
//! before that point could have won: either the home state matches there too, or the contexts of all
//! those matches have failed. The text that the scan backs up over never leads to the home state, so
//! the scan searches that text only once. Later tokens may search it again, so it is charged to the
//! runtime's budget as a detour.

use super::builder::{CfgBuilder, Goal};
use crate::automaton::{ClassId, ContextStep, StateId};
use crate::plan::RunId;
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// How many states the harmless characters may lead to. This bounds the time that the analysis takes.
const MAX_NEARBY_STATES: usize = 6;

pub(super) struct Search {
    /// The run over the harmless bytes.
    pub(super) run: RunId,
    /// For each class, whether it is harmless and does not reset the scan.
    pub(super) back_over: Vec<bool>,
}

impl CfgBuilder<'_> {
    /// Returns a search to replace the run of `home`, if one is possible. `resets` holds the classes
    /// on which `home` loops.
    pub(super) fn search(&mut self, home: StateId, resets: &[bool]) -> Option<Search> {
        let [space, letter] = [b' ', b'e'].map(|byte| self.byte_classes.narrow[usize::from(byte)]);
        // Backing up is slow, so ordinary letters must reset the scan.
        if self.goal != Goal::Token || resets[space.index()] || !resets[letter.index()] {
            return None;
        }
        let mut harmless: IdVec<ClassId, bool> = resets.iter().copied().collect();
        let others = self.machine.states[home].edges.iter().map(|edge| edge.0);
        for class in [space].into_iter().chain(others) {
            if !harmless[class] {
                harmless[class] = true;
                harmless[class] = self.can_pass_over(home, &harmless, resets);
            }
            if !harmless[space] {
                return None;
            }
        }
        let run = self.run_over(self.byte_classes.bytes_where(&|class| harmless[class]))?;
        let back_over = harmless.iter().zip(resets);
        let back_over = back_over.map(|(&is_harmless, &resets)| is_harmless && !resets);
        Some(Search {
            run,
            back_over: back_over.collect_vec(),
        })
    }

    /// Whether the module's invariant holds for these two sets of classes.
    fn can_pass_over(
        &self,
        home: StateId,
        harmless: &IdVec<ClassId, bool>,
        resets: &[bool],
    ) -> bool {
        let classes = harmless
            .ids()
            .filter(|&class| harmless[class])
            .collect_vec();
        let home_matches = self.machine.always_accepts(home);
        // Whether `context` does not hold after it reads `class`, and also fails if `class` resets the
        // scan. A context that is still undecided is added to `pending`.
        let step = |context, class: ClassId, pending: &mut Vec<StateId>| match self
            .automata
            .contexts
            .context_step(context, class)
        {
            ContextStep::Pending(next) if !resets[class.index()] => add_new(pending, next),
            ContextStep::Fails => true,
            ContextStep::Pending(_) | ContextStep::Holds => false,
        };
        let (mut nearby, mut pending) = (vec![home], Vec::new());
        let mut index = 0;
        while let Some(&id) = nearby.get(index) {
            let state = &self.machine.states[id];
            for &class in &classes {
                let stays_nearby = state.target(class).is_some_and(|target| {
                    (target == home) == resets[class.index()] && add_new(&mut nearby, target)
                });
                let mut matches = self.machine.candidates[state.accept(class)].iter();
                let cannot_win = home_matches
                    || matches.all(|candidate| {
                        (candidate.context).is_some_and(|start| step(start, class, &mut pending))
                    });
                if !stays_nearby || !cannot_win || self.is_rare_form(id, class) {
                    return false;
                }
            }
            index += 1;
        }
        let mut index = 0;
        while let Some(&context) = pending.get(index) {
            if !classes
                .iter()
                .all(|&class| step(context, class, &mut pending))
            {
                return false;
            }
            index += 1;
        }
        true
    }
}

/// Adds `state` unless it is there already. Returns whether `states` is still small enough.
fn add_new(states: &mut Vec<StateId>, state: StateId) -> bool {
    if !states.contains(&state) {
        states.push(state);
    }
    states.len() <= MAX_NEARBY_STATES
}
