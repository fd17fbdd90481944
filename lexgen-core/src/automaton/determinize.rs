//! The subset construction (Rabin and Scott), for tokens and for trailing contexts.
//!
//! **The problem.** An NFA is in many states at once, and a lexer can afford to track only one. So each
//! DFA state stands for a list of NFA states, its *threads*. A DFA state is identified by its *kernel*:
//! the threads just after a character, before they have followed any empty edge.
//!
//! **Lazy rules.** For a greedy rule the threads are a set, and are kept sorted. For a lazy rule they
//! stay in order of preference, and a match drops the threads after it, as in the leftmost-first DFA of
//! RE2. With `".*?"`, the text `"a"` leads to two threads: first the match, then `.*?` again. The match
//! drops the second thread, so the state has no edges and the token ends there.
//!
//! **Anchors.** Whether `^`, `$` or `\b` holds depends on the [`AdjacentChar`]s before and after a
//! position. The one before (the look-behind) is part of the state, and there is a start state for each
//! of its values. The one after is not known until the next character is read. That is why a state
//! keeps its kernel and not its closure: the closure is computed for each possible `AdjacentChar` in
//! turn, and the state accepts *by class*. With `a(?m:$)`, the state after `a` accepts only before a
//! line feed and at the end of the input.
//!
//! **Trailing contexts.** All trailing contexts form a second DFA, whose scans end with a verdict. If
//! the next character decides a context, the token's state simply accepts by class. Otherwise the
//! candidate records a state of the context DFA, and the context is checked from that state at run
//! time.
//!
//! **Large grammars.** A kernel is stored as a list of [bundles](super::bundle), whose steps are
//! computed once and then shared by all the states that have them.
//!
//! **The invariant.** After reading a text, the state's kernel has exactly the threads that the NFA can
//! be in, except those that cannot affect the result. The number of states can be exponential, so both
//! states and work are counted against a budget.

use std::cmp::Reverse;
use std::rc::Rc;

use super::blame::StateSample;
use super::bundle::{BundleId, Bundles, Purpose, Step};
use super::guard::Conjunction;
use super::machine::{ContextStep, State, StateId};
use super::nfa::NfaId;
use super::{AcceptId, Accepts, AdjacentChar, Automata, Candidate, ClassId, Machine};
use crate::grammar::limits::{Cause, ExceededLimit, TooLarge};
use crate::grammar::{RuleId, ScopeId};
use crate::util::hash::Map;
use crate::util::id::{Id, IdVec};
use crate::util::lean::{self, CollectVec};

/// Builds the DFA of `rules`, with start states for each start condition.
pub(crate) fn subset_construction(
    automata: &Automata,
    rules: &[RuleId],
) -> Result<Machine, TooLarge> {
    let mut determinizer = Determinizer::new(automata, Purpose::Tokens);
    let mut numbers: Map<(ScopeId, bool), usize> = Map::default();
    let mut groups: Vec<Vec<RuleId>> = Vec::new();
    for &id in rules {
        let rule = &automata.rules[id];
        let number = *numbers
            .entry((rule.scope, rule.is_word))
            .or_insert(groups.len());
        groups.resize(groups.len().max(number + 1), Vec::new());
        groups[number].push(id);
    }
    let mut kernels = vec![Vec::new(); automata.conditions.count()];
    for group in groups {
        let threads = group.iter().map(|&rule| automata.nfa.starts[rule]);
        let bundle = determinizer.bundles.id_of(threads.collect_vec());
        for condition in automata.rules[group[0]].conditions.iter() {
            kernels[condition.index()].push(bundle);
        }
    }
    determinizer.run(&kernels)?;
    Ok(determinizer.machine)
}

/// Returns the conjunctions that the matches of a lazy rule need. They do not depend on the other
/// rules.
pub(super) fn conjunctions(
    automata: &Automata,
    rule: RuleId,
) -> Result<Vec<Conjunction>, TooLarge> {
    let mut determinizer = Determinizer::new(automata, Purpose::Tokens);
    let bundle = determinizer.bundles.id_of(vec![automata.nfa.starts[rule]]);
    determinizer.run(&[vec![bundle]])?;
    Ok(determinizer.bundles.missing_conjunctions)
}

/// Builds the context DFA, with start states for each trailing context.
pub(super) fn contexts(automata: &Automata) -> Result<Machine, TooLarge> {
    let mut determinizer = Determinizer::new(automata, Purpose::Contexts);
    let kernels = (automata.nfa.contexts.iter())
        .map(|context| vec![determinizer.bundles.id_of(context.starts.clone())])
        .collect_vec();
    determinizer.run(&kernels)?;
    Ok(determinizer.machine)
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    kernel: Vec<BundleId>,
    before: AdjacentChar,
    /// Whether this is a start state for tokens. Such a state accepts nothing, because no token is
    /// empty.
    starts_token: bool,
}

/// [`State::accepts`] and [`State::refused`].
type Outcome = (Accepts, Option<RuleId>);

struct Determinizer<'a> {
    automata: &'a Automata,
    purpose: Purpose,
    machine: Machine,
    bundles: Bundles<'a>,
    keys: IdVec<StateId, Rc<Key>>,
    states: Map<Rc<Key>, StateId>,
    /// For each state, the index in `machine.starts` from which it was first reached.
    origins: IdVec<StateId, usize>,
    accepts: Map<Vec<Candidate>, AcceptId>,
    /// Caches the outcome of each list of matches whose best match has a trailing context.
    outcomes: Map<Vec<Candidate>, Outcome>,
    candidate_count: usize,
    /// The number of transitions and accepts computed so far, counting one for each class and bundle.
    transition_count: usize,
    /// Scratch space: the kernel that each class leads to from the current state.
    successors: IdVec<ClassId, Vec<BundleId>>,
}

impl<'a> Determinizer<'a> {
    fn new(automata: &'a Automata, purpose: Purpose) -> Self {
        let machine = Machine {
            // `NONE` and `HOLDS` have no candidates.
            candidates: IdVec::filled(2, Vec::new()),
            ..Machine::default()
        };
        Self {
            automata,
            purpose,
            machine,
            bundles: Bundles::new(automata, purpose),
            keys: IdVec::default(),
            states: Map::default(),
            origins: IdVec::default(),
            accepts: Map::from_iter([(Vec::new(), AcceptId::NONE)]),
            outcomes: Map::default(),
            candidate_count: 0,
            transition_count: 0,
            successors: automata.alphabet.classes().map(|_| Vec::new()).collect(),
        }
    }

    /// Creates start states for each of `kernels`, and builds every state that is reachable from them.
    fn run(&mut self, kernels: &[Vec<BundleId>]) -> Result<(), TooLarge> {
        for (origin, kernel) in kernels.iter().enumerate() {
            let starts = if origin > 0 && *kernel == kernels[origin - 1] {
                self.machine.starts[origin - 1]
            } else if self.automata.nfa.has_looks {
                AdjacentChar::ALL.map(|before| self.start(kernel, before, origin))
            } else {
                [self.start(kernel, AdjacentChar::Other, origin); AdjacentChar::ALL.len()]
            };
            self.machine.starts.push(starts);
        }
        while self.machine.states.len() < self.keys.len() {
            let state = self.explore(StateId::new(self.machine.states.len()));
            self.machine.states.push(state);
            let state_count = self.keys.len() + self.automata.contexts.states.len();
            let budget = &self.automata.budget;
            budget
                .check(state_count, self.candidate_count, self.bundles.work())
                .and(budget.check_transitions(self.transition_count))
                .map_err(|excess| self.blame(kernels, excess))?;
        }
        Ok(())
    }

    fn start(&mut self, kernel: &[BundleId], before: AdjacentChar, origin: usize) -> StateId {
        let key = Key {
            kernel: kernel.to_vec(),
            before,
            starts_token: self.purpose == Purpose::Tokens,
        };
        self.state_of(key, origin)
    }

    fn state_of(&mut self, key: Key, origin: usize) -> StateId {
        if let Some(&state) = self.states.get(&key) {
            return state;
        }
        let key = Rc::new(key);
        let state = self.keys.push(Rc::clone(&key));
        self.origins.push(origin);
        self.states.insert(key, state);
        state
    }

    fn explore(&mut self, id: StateId) -> State {
        let key = Rc::clone(&self.keys[id]);
        let steps: Vec<Rc<Step>> = (key.kernel.iter())
            .map(|&bundle| self.bundles.step(bundle, key.before))
            .collect_vec();
        let (accepts, refused) = match self.purpose {
            // The threads of a context form one bundle.
            Purpose::Contexts => (steps[0].verdicts.clone(), None),
            Purpose::Tokens if key.starts_token => (Accepts::Always(AcceptId::NONE), None),
            Purpose::Tokens => self.outcome(&steps),
        };
        self.transition_count += accepts.all().len() - 1;
        State {
            edges: self.edges(&steps, self.origins[id]),
            accepts,
            refused,
        }
    }

    fn edges(&mut self, steps: &[Rc<Step>], origin: usize) -> Vec<(ClassId, StateId)> {
        let alphabet = &self.automata.alphabet;
        let mut classes = Vec::new();
        for step in steps {
            self.transition_count += step.edges.len();
            for &(class, bundle) in &step.edges {
                let kernel = &mut self.successors[class];
                if kernel.is_empty() {
                    classes.push(class);
                }
                kernel.push(bundle);
            }
        }
        if !classes.is_sorted() {
            lean::sort(&mut classes);
        }
        let mut edges: Vec<(ClassId, StateId)> = Vec::with_capacity(classes.len());
        for &class in &classes {
            let before = alphabet.adjacent(class);
            let target = match edges.last() {
                // Most classes have the same target as the previous class, so reuse it and save a
                // lookup.
                Some(&(last, target))
                    if alphabet.adjacent(last) == before
                        && self.successors[last] == self.successors[class] =>
                {
                    target
                }
                _ => {
                    let key = Key {
                        kernel: self.successors[class].clone(),
                        before,
                        starts_token: false,
                    };
                    self.state_of(key, origin)
                }
            };
            edges.push((class, target));
        }
        for class in classes {
            self.successors[class].clear();
        }
        edges
    }

    /// Returns the outcome of a state, given the `steps` of its bundles.
    fn outcome(&mut self, steps: &[Rc<Step>]) -> Outcome {
        if !steps.iter().any(|step| step.looks_ahead()) {
            return self.outcome_before(steps, AdjacentChar::Other);
        }
        let alphabet = &self.automata.alphabet;
        let outcomes = AdjacentChar::ALL.map(|after| self.outcome_before(steps, after));
        let accept = |class: ClassId| outcomes[alphabet.adjacent(class) as usize].0.before(class);
        let by_class = alphabet.classes().map(accept).collect_vec();
        let refused = outcomes.iter().find_map(|&(_, refused)| refused);
        (Accepts::by_class(by_class), refused)
    }

    /// Returns the outcome for the case that `after` describes the next character.
    fn outcome_before(&mut self, steps: &[Rc<Step>], after: AdjacentChar) -> Outcome {
        let Automata {
            rules, alphabet, ..
        } = self.automata;
        let mut contenders: Vec<Candidate> = Vec::new();
        for step in steps {
            contenders.extend_from_slice(step.matches_before(after));
        }
        lean::sort_by_key(&mut contenders, &|c| Reverse(rules[c.rule].rank));
        match contenders.iter().position(|c| c.context.is_none()) {
            Some(0) => return (Accepts::Always(self.accept_of(&contenders[..1])), None),
            Some(certain) => contenders.truncate(certain + 1),
            None if contenders.is_empty() => return (Accepts::Always(AcceptId::NONE), None),
            None => {}
        }
        if let Some(known) = self.outcomes.get(&contenders) {
            return known.clone();
        }
        let (mut by_class, mut refused, mut candidates) = (Vec::new(), None, Vec::new());
        let mut accept = AcceptId::NONE;
        for class in alphabet.classes() {
            self.find_candidates(&contenders, class, &mut candidates);
            if candidates != self.machine.candidates[accept] {
                accept = self.accept_of(&candidates);
            }
            if !self.machine.is_certain(accept) {
                refused = Some(contenders[0].rule);
            }
            by_class.push(accept);
        }
        let outcome = (Accepts::by_class(by_class), refused);
        self.outcomes.insert(contenders, outcome.clone());
        outcome
    }

    /// Sets `candidates` to the `contenders` that may win if the next character is in `class`, best
    /// first.
    fn find_candidates(
        &mut self,
        contenders: &[Candidate],
        class: ClassId,
        candidates: &mut Vec<Candidate>,
    ) {
        candidates.clear();
        for &Candidate { rule, context } in contenders {
            self.transition_count += 1;
            match context.map(|state| self.automata.contexts.context_step(state, class)) {
                None | Some(ContextStep::Holds) => {
                    candidates.push(Candidate {
                        rule,
                        context: None,
                    });
                    break;
                }
                Some(ContextStep::Pending(_))
                    if candidates.iter().all(|better| better.context != context) =>
                {
                    candidates.push(Candidate { rule, context });
                }
                Some(_) => {}
            }
        }
    }

    fn accept_of(&mut self, candidates: &[Candidate]) -> AcceptId {
        if let Some(&accept) = self.accepts.get(candidates) {
            return accept;
        }
        self.candidate_count += candidates.len() + 1;
        let accept = self.machine.candidates.push(candidates.to_vec());
        self.accepts.insert(candidates.to_vec(), accept);
        accept
    }

    /// Finds out why the states that are reachable from `kernels` exceeded the budget.
    fn blame(&self, kernels: &[Vec<BundleId>], excess: ExceededLimit) -> TooLarge {
        let sample = StateSample {
            automata: self.automata,
            bundles: &self.bundles,
            kernels: self.keys.iter().map(|key| &key.kernel[..]).collect_vec(),
        };
        let cause = if let Some(rule) = sample.obvious_rule() {
            Cause::Rule(rule)
        } else if kernels.iter().all(|kernel| *kernel == kernels[0]) {
            sample.cause_in_one_condition(excess)
        } else {
            // The start conditions are the cause only if the largest of them fits by itself.
            let mut sizes = vec![0; kernels.len()];
            self.origins.iter().for_each(|&origin| sizes[origin] += 1);
            let largest = (0..sizes.len()).max_by_key(|&origin| sizes[origin]);
            let largest = largest.unwrap_or(0);
            let mut alone = Self::new(self.automata, self.purpose);
            let threads =
                |&bundle: &BundleId| -> Vec<NfaId> { self.bundles.threads(bundle).to_vec() };
            let kernel = (kernels[largest].iter().map(threads))
                .map(|threads| alone.bundles.id_of(threads))
                .collect_vec();
            match alone.run(&[kernel]) {
                Ok(()) => sample.cause_in_conditions(sizes[largest]),
                Err(too_large) => return too_large,
            }
        };
        TooLarge { cause, excess }
    }
}
