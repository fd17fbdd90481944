//! Bundles: the parts of a kernel that many DFA states have in common.
//!
//! **The problem.** With 1,000 keywords, the threads of the identifier rule are in each of 5,000
//! states, and the threads of the keywords are in the start state of each of hundreds of start
//! conditions. Following those threads again in each state multiplies the work.
//!
//! **The idea.** The threads of one rule never affect those of another. So the rules are put into
//! groups, and a *bundle* is the list of threads that one group has in a kernel. A bundle's *step*,
//! meaning its edges and its matches, is computed once. A state only merges the steps of its few
//! bundles.
//!
//! **An example.** With `[a-z]+`, `if` and `in`, the states after `i`, `if` and `in` each have two
//! bundles. The keywords' bundle differs from state to state. The identifier's bundle is the same in
//! all three.
//!
//! **The invariant.** Two kernels have the same bundles if and only if they have the same threads, so
//! the choice of groups affects only the time that the construction takes. Rules share a group if they
//! have the same scope and the same value of `RulePattern::is_word`.

use std::cmp::Reverse;
use std::rc::Rc;

use super::closure::Closure;
use super::guard::Conjunction;
use super::machine::{ContextStep, StateId};
use super::nfa::{NfaId, NfaState, Part, Transition};
use super::{AcceptId, Accepts, AdjacentChar, Automata, Candidate, ClassId};
use crate::grammar::RuleId;
use crate::util::hash::Map;
use crate::util::id::{id, IdVec};
use crate::util::lean::{self, CollectVec};

id! {
    pub(super) struct BundleId;
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Tokens,
    Contexts,
}

/// What a bundle does on the next character.
pub(super) struct Step {
    /// Sorted by class.
    pub(super) edges: Vec<(ClassId, BundleId)>,
    /// The rules that match, best first. If the closure reaches an anchor, there is one list for each
    /// [`AdjacentChar`] that can come next.
    matches: Vec<Vec<Candidate>>,
    /// For the bundle of a trailing context, the verdict before each class.
    pub(super) verdicts: Accepts,
}

impl Step {
    /// Returns whether the matches depend on the next [`AdjacentChar`].
    pub(super) fn looks_ahead(&self) -> bool {
        self.matches.len() > 1
    }

    pub(super) fn matches_before(&self, after: AdjacentChar) -> &[Candidate] {
        &self.matches[if self.looks_ahead() {
            after as usize
        } else {
            0
        }]
    }
}

pub(super) struct Bundles<'a> {
    automata: &'a Automata,
    pub(super) purpose: Purpose,
    threads: IdVec<BundleId, Rc<Vec<NfaId>>>,
    ids: Map<Rc<Vec<NfaId>>, BundleId>,
    /// The cached steps of each bundle, indexed by the look-behind.
    steps: IdVec<BundleId, [Option<Rc<Step>>; AdjacentChar::ALL.len()]>,
    closure: Closure<'a>,
    /// Scratch space: the threads that each class leads to in the current step.
    successors: IdVec<ClassId, Vec<NfaId>>,
    /// The classes whose entry in `successors` is not empty.
    live_classes: Vec<ClassId>,
    /// The conjunctions that some match needs and for which the context DFA has no state yet.
    pub(super) missing_conjunctions: Vec<Conjunction>,
}

impl<'a> Bundles<'a> {
    pub(super) fn new(automata: &'a Automata, purpose: Purpose) -> Self {
        Self {
            automata,
            purpose,
            threads: IdVec::default(),
            ids: Map::default(),
            steps: IdVec::default(),
            closure: Closure::new(&automata.nfa),
            successors: automata.alphabet.classes().map(|_| Vec::new()).collect(),
            live_classes: Vec::new(),
            missing_conjunctions: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.threads.len()
    }

    /// Returns the total number of NFA states and transitions that all steps have visited.
    pub(super) fn work(&self) -> usize {
        self.closure.work
    }

    pub(super) fn threads(&self, bundle: BundleId) -> &[NfaId] {
        &self.threads[bundle]
    }

    pub(super) fn id_of(&mut self, threads: Vec<NfaId>) -> BundleId {
        if let Some(&bundle) = self.ids.get(&threads) {
            return bundle;
        }
        let threads = Rc::new(threads);
        let bundle = self.threads.push(Rc::clone(&threads));
        self.steps.push(Default::default());
        self.ids.insert(threads, bundle);
        bundle
    }

    pub(super) fn step(&mut self, bundle: BundleId, before: AdjacentChar) -> Rc<Step> {
        if let Some(step) = &self.steps[bundle][before as usize] {
            return Rc::clone(step);
        }
        let step = Rc::new(self.compute_step(bundle, before));
        self.steps[bundle][before as usize] = Some(Rc::clone(&step));
        step
    }

    fn compute_step(&mut self, bundle: BundleId, before: AdjacentChar) -> Step {
        let (threads, alphabet) = (Rc::clone(&self.threads[bundle]), &self.automata.alphabet);
        let mut matches = Vec::new();
        self.closure.close(&threads, before, AdjacentChar::Other);
        let verdicts = if self.closure.met_look {
            let by_adjacent = AdjacentChar::ALL.map(|after| {
                self.closure.close(&threads, before, after);
                self.follow(before, Some(after), &mut matches)
            });
            let verdict =
                |class: ClassId| by_adjacent[alphabet.adjacent(class) as usize].before(class);
            self.closure.work += self.successors.len();
            Accepts::by_class(alphabet.classes().map(verdict).collect_vec())
        } else {
            self.follow(before, None, &mut matches)
        };
        Step {
            edges: self.edges(),
            matches,
            verdicts,
        }
    }

    /// Advances the closure over each class whose [`AdjacentChar`] is `after`, or over all classes if
    /// `after` is `None`. For tokens, it appends a list to `matches`. For a trailing context, it
    /// returns the verdicts.
    fn follow(
        &mut self,
        before: AdjacentChar,
        after: Option<AdjacentChar>,
        matches: &mut Vec<Vec<Candidate>>,
    ) -> Accepts {
        if self.purpose == Purpose::Contexts {
            return self.follow_context(before, after);
        }
        self.advance(before, after);
        matches.push(self.contenders(before));
        Accepts::Always(AcceptId::NONE)
    }

    /// Returns the closure's matches, best first, up to and including the first without a trailing
    /// context.
    fn contenders(&mut self, before: AdjacentChar) -> Vec<Candidate> {
        let Automata { nfa, rules, .. } = self.automata;
        let matches = self.closure.matches.iter();
        let mut matched: Vec<RuleId> = matches.map(|&id| nfa.states[id].rule).collect_vec();
        lean::sort_by_key(&mut matched, &|&rule| Reverse(rules[rule].rank));
        let mut contenders = Vec::new();
        for rule in matched {
            let context = self.context(rule, before);
            contenders.push(Candidate { rule, context });
            if context.is_none() {
                break;
            }
        }
        contenders
    }

    /// Returns the state of the context DFA that decides whether the closure's match of `rule` counts,
    /// or `None` if the rule has no trailing context.
    fn context(&mut self, rule: RuleId, before: AdjacentChar) -> Option<StateId> {
        let Automata {
            nfa,
            context_starts,
            conjunctions,
            ..
        } = self.automata;
        let start = context_starts[rule]?[before as usize];
        let threads = self.closure.readers.iter().map(|&id| &nfa.states[id]);
        let mut guards = Vec::new();
        for thread in threads.filter(|thread| thread.rule == rule) {
            match thread.transition {
                Transition::Guard(state) => guards.push(state),
                Transition::Match => break,
                _ => {}
            }
        }
        if guards.is_empty() {
            return Some(start);
        }
        let conjunction = Conjunction::new(Some(start), guards);
        let known = conjunctions.get(&conjunction).copied();
        self.missing_conjunctions
            .extend(known.is_none().then_some(conjunction));
        known.or(Some(start))
    }

    fn follow_context(&mut self, before: AdjacentChar, after: Option<AdjacentChar>) -> Accepts {
        let states = &self.automata.nfa.states;
        let matched =
            |part| (self.closure.matches.iter().copied()).find(|&id| states[id].part == part);
        if matched(Part::NotFollowedBy).is_some() {
            return Accepts::Always(AcceptId::NONE);
        }
        let Some(wanted) = matched(Part::FollowedBy) else {
            self.advance(before, after);
            return Accepts::Always(AcceptId::NONE);
        };
        // The `followed_by` pattern has matched, so the context holds as soon as the `not_followed_by`
        // pattern fails. Until then, the kernel keeps the match state of `followed_by`.
        (self.closure.readers).retain(|&id| states[id].part == Part::NotFollowedBy);
        let earlier = self.live_classes.len();
        self.advance(before, after);
        let mut verdicts = vec![AcceptId::HOLDS; self.successors.len()];
        for &class in &self.live_classes[earlier..] {
            self.successors[class].push(wanted);
            verdicts[class.index()] = AcceptId::NONE;
        }
        self.closure.work += verdicts.len();
        Accepts::by_class(verdicts)
    }

    fn advance(&mut self, before: AdjacentChar, after: Option<AdjacentChar>) {
        let Automata {
            nfa,
            alphabet,
            contexts,
            context_starts,
            ..
        } = self.automata;
        // Each class on which a guard of a rule holds. The rule's later threads are dropped on that
        // class.
        let mut ended: Map<(ClassId, RuleId), ()> = Map::default();
        let mut add = |class: ClassId, thread: NfaId| {
            if after.is_none() || after == Some(alphabet.adjacent(class)) {
                let kernel = &mut self.successors[class];
                if kernel.is_empty() {
                    self.live_classes.push(class);
                }
                kernel.push(thread);
            }
        };
        for &reader in &self.closure.readers {
            let NfaState {
                transition,
                rule,
                part,
                ..
            } = &nfa.states[reader];
            let context = match *transition {
                Transition::Read(set, next) => {
                    self.closure.work += alphabet.members(set).len();
                    let may_have_ended = matches!(part, Part::GuardedLazy);
                    for &class in alphabet.members(set) {
                        if !(may_have_ended && ended.contains_key(&(class, *rule))) {
                            add(class, next);
                        }
                    }
                    continue;
                }
                Transition::Guard(state) => state,
                _ => match context_starts[*rule] {
                    Some(starts) => starts[before as usize],
                    None => continue,
                },
            };
            for class in alphabet.classes() {
                self.closure.work += 1;
                match contexts.context_step(context, class) {
                    ContextStep::Holds => _ = ended.insert((class, *rule), ()),
                    ContextStep::Pending(state) => add(class, nfa.guards[&(*rule, state)]),
                    ContextStep::Fails => {}
                }
            }
        }
    }

    /// Converts `successors` into edges, and clears it.
    fn edges(&mut self) -> Vec<(ClassId, BundleId)> {
        let mut classes = std::mem::take(&mut self.live_classes);
        lean::sort(&mut classes);
        let mut edges: Vec<(ClassId, BundleId)> = Vec::with_capacity(classes.len());
        for &class in &classes {
            match edges.last() {
                // Most classes have the same target as the previous class, so reuse it and save a
                // lookup.
                Some(&(last, target)) if self.successors[last] == self.successors[class] => {
                    edges.push((class, target));
                }
                _ => {
                    let mut threads = self.successors[class].clone();
                    self.closure.normalize(&mut threads);
                    if !threads.is_empty() {
                        edges.push((class, self.id_of(threads)));
                    }
                }
            }
        }
        for class in classes {
            self.successors[class].clear();
        }
        edges
    }
}
