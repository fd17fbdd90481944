//! The subset construction (Rabin and Scott), for tokens and for trailing contexts.
//!
//! **The problem.** An NFA is in many states at once, and a lexer can afford only one. So each DFA
//! state stands for a list of NFA states, its *threads*. It is known by its *kernel*: the threads
//! just after a character, before they have followed any edge that reads nothing.
//!
//! **Lazy rules.** For a greedy rule the threads are a set, and are kept sorted. For a lazy rule they
//! stay in order of preference, and a match drops the threads behind it, as in the leftmost-first DFA
//! of RE2. With `".*?"`, the text `"a"` leads to the threads [the match, `.*?` again]. The match
//! drops the second, so the state has no edges and the token ends there.
//!
//! **Anchors.** Whether `^`, `$` or `\b` holds depends on the [`Neighbour`]s of a place. The one before
//! is part of the state, and there is a start state for each. The one after is not known until the
//! next character is read, which is why a state keeps its kernel and not its closure: the closure is
//! taken for each neighbour in turn, and the state accepts *by class*. With `a(?m:$)`, the state after
//! `a` accepts before a line feed and at the end of the input, and before nothing else.
//!
//! **Contexts.** All trailing contexts form a second DFA, whose scans end with a verdict. If the next
//! character decides a context, the token's state simply accepts by class. Otherwise its candidate
//! names the context's state as a condition, which is checked at run time.
//!
//! **The invariant.** After a text, the state's kernel has just the threads that the NFA can be in,
//! less those that could not change a result. The number of states can be exponential, so states
//! and work are both counted against a budget.

use std::cmp::Reverse;
use std::rc::Rc;

use super::closure::Closure;
use super::guard::Conjunction;
use super::machine::{ContextStep, State, StateId};
use super::nfa::{NfaId, NfaState, Part, Transition};
use super::{AcceptId, Accepts, Automata, Candidate, ClassId, Machine, Neighbour};
use crate::grammar::limits::TooLarge;
use crate::grammar::{ConditionId, RuleId};
use crate::util::hash::Map;
use crate::util::id::{Id, IdVec};
use crate::util::lean::{self, CollectVec};

/// How many of the newest states are searched for the rule to blame.
const BLAME_SAMPLE: usize = 500;

/// The DFA of `rules`, with starts for each start condition.
pub(crate) fn subset_construction(
    automata: &Automata,
    rules: &[RuleId],
) -> Result<Machine, TooLarge> {
    let kernel = |condition| {
        let is_active = |&&rule: &&RuleId| automata.rules[rule].is_active(condition);
        let active = rules.iter().filter(is_active);
        active.map(|&rule| automata.nfa.starts[rule]).collect_vec()
    };
    let kernels = (0..automata.conditions.count())
        .map(ConditionId::new)
        .map(kernel);
    let mut determinizer = Determinizer::new(automata, Purpose::Tokens);
    determinizer.run(kernels)?;
    Ok(determinizer.machine)
}

/// The conjunctions that the matches of a lazy rule ask for, beside any other rules.
pub(super) fn conjunctions(
    automata: &Automata,
    rule: RuleId,
) -> Result<Vec<Conjunction>, TooLarge> {
    let mut determinizer = Determinizer::new(automata, Purpose::Tokens);
    determinizer.run(std::iter::once(vec![automata.nfa.starts[rule]]))?;
    Ok(determinizer.missing_conjunctions)
}

/// The DFA that decides trailing contexts, with starts for each. Its scans end with the verdict.
pub(super) fn contexts(automata: &Automata) -> Result<Machine, TooLarge> {
    let kernels = automata.nfa.contexts.iter().map(|c| c.starts.clone());
    let mut determinizer = Determinizer::new(automata, Purpose::Contexts);
    determinizer.run(kernels)?;
    Ok(determinizer.machine)
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Tokens,
    Contexts,
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    kernel: Vec<NfaId>,
    before: Neighbour,
    /// No token is empty, so nothing matches here.
    starts_token: bool,
}

struct Determinizer<'a> {
    automata: &'a Automata,
    purpose: Purpose,
    machine: Machine,
    keys: IdVec<StateId, Rc<Key>>,
    states: Map<Rc<Key>, StateId>,
    accepts: Map<Vec<Candidate>, AcceptId>,
    candidate_count: usize,
    closure: Closure<'a>,
    /// For the state at hand, the kernel that each class leads to; and the classes that have one.
    successors: IdVec<ClassId, Vec<NfaId>>,
    live_classes: Vec<ClassId>,
    /// [`State::refused`] for the state at hand.
    refused: Option<RuleId>,
    /// Those that matches have asked for, and the automaton of contexts has no state for yet.
    missing_conjunctions: Vec<Conjunction>,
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
            keys: IdVec::default(),
            states: Map::default(),
            accepts: Map::from_iter([(Vec::new(), AcceptId::NONE)]),
            candidate_count: 0,
            closure: Closure::new(&automata.nfa),
            successors: automata.alphabet.classes().map(|_| Vec::new()).collect(),
            live_classes: Vec::new(),
            refused: None,
            missing_conjunctions: Vec::new(),
        }
    }

    fn run(&mut self, kernels: impl Iterator<Item = Vec<NfaId>>) -> Result<(), TooLarge> {
        let has_looks = self.automata.nfa.has_looks;
        for kernel in kernels {
            let starts = Neighbour::ALL.map(|before| {
                self.state_of(Key {
                    kernel: kernel.clone(),
                    before: if has_looks { before } else { Neighbour::Other },
                    starts_token: self.purpose == Purpose::Tokens,
                })
            });
            self.machine.starts.push(starts);
        }
        while self.machine.states.len() < self.keys.len() {
            let key = Rc::clone(&self.keys[StateId::new(self.machine.states.len())]);
            let state = self.explore(&key);
            self.machine.states.push(state);
            let state_count = self.keys.len() + self.automata.contexts.states.len();
            let budget = &self.automata.budget;
            if let Err(excess) = budget.check(state_count, self.candidate_count, self.closure.work)
            {
                let rule = self.blame();
                return Err(TooLarge { rule, excess });
            }
        }
        Ok(())
    }

    fn state_of(&mut self, key: Key) -> StateId {
        if let Some(&state) = self.states.get(&key) {
            return state;
        }
        let key = Rc::new(key);
        let state = self.keys.push(Rc::clone(&key));
        self.states.insert(key, state);
        state
    }

    fn explore(&mut self, key: &Key) -> State {
        let alphabet = &self.automata.alphabet;
        self.closure
            .close(&key.kernel, key.before, Neighbour::Other);
        let accepts = if self.closure.met_look {
            let mut by_class = vec![AcceptId::NONE; self.successors.len()];
            for after in Neighbour::ALL {
                self.closure.close(&key.kernel, key.before, after);
                let accepts = self.step(key, Some(after));
                for class in alphabet
                    .classes()
                    .filter(|&c| alphabet.neighbour(c) == after)
                {
                    let all = accepts.all();
                    by_class[class.index()] = all[class.index().min(all.len() - 1)];
                }
                self.closure.work += by_class.len();
            }
            Accepts::by_class(by_class)
        } else {
            self.step(key, None)
        };
        let edges = self.edges();
        State {
            edges,
            accepts,
            refused: self.refused.take(),
        }
    }

    /// Advances the closure over each class that is the neighbour `after`, or over all classes.
    fn step(&mut self, key: &Key, after: Option<Neighbour>) -> Accepts {
        if self.purpose == Purpose::Contexts {
            return self.step_context(key.before, after);
        }
        self.advance(key.before, after);
        if key.starts_token || self.closure.matches.is_empty() {
            return Accepts::Always(AcceptId::NONE);
        }
        let Automata {
            nfa,
            rules,
            alphabet,
            ..
        } = self.automata;
        let matches = self.closure.matches.iter();
        let mut matched: Vec<RuleId> = matches.map(|&id| nfa.states[id].rule).collect_vec();
        lean::sort_by_key(&mut matched, &|&rule| Reverse(rules[rule].rank));
        let mut contenders = Vec::new();
        for rule in matched {
            let condition = self.condition(rule, key.before);
            contenders.push(Candidate { rule, condition });
            if condition.is_none() {
                break;
            }
        }
        if contenders[0].condition.is_none() {
            return Accepts::Always(self.accept(&contenders, alphabet.end()));
        }
        let by_class: Vec<AcceptId> = alphabet
            .classes()
            .map(|class| self.accept(&contenders, class))
            .collect_vec();
        if by_class
            .iter()
            .any(|&accept| !self.machine.is_certain(accept))
        {
            self.refused.get_or_insert(contenders[0].rule);
        }
        Accepts::by_class(by_class)
    }

    /// The state of the contexts' automaton that decides the closure's match of `rule`, if any.
    fn condition(&mut self, rule: RuleId, before: Neighbour) -> Option<StateId> {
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

    fn step_context(&mut self, before: Neighbour, after: Option<Neighbour>) -> Accepts {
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
        // The context holds as soon as the unwanted pattern fails. Until then the kernel keeps the
        // wanted one's match.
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

    fn advance(&mut self, before: Neighbour, after: Option<Neighbour>) {
        let Automata {
            nfa,
            alphabet,
            contexts,
            context_starts,
            ..
        } = self.automata;
        // The classes on which a guard holds, and ends the later threads of its rule.
        let mut ended: Map<(ClassId, RuleId), ()> = Map::default();
        let mut add = |class: ClassId, thread: NfaId| {
            if after.is_none() || after == Some(alphabet.neighbour(class)) {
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

    fn edges(&mut self) -> Vec<(ClassId, StateId)> {
        let alphabet = &self.automata.alphabet;
        let mut classes = std::mem::take(&mut self.live_classes);
        lean::sort(&mut classes);
        let mut edges: Vec<(ClassId, StateId)> = Vec::with_capacity(classes.len());
        for &class in &classes {
            let before = alphabet.neighbour(class);
            let target = match edges.last() {
                // Most classes go where the one before them goes, which saves a look-up.
                Some(&(last, target))
                    if alphabet.neighbour(last) == before
                        && self.successors[last] == self.successors[class] =>
                {
                    target
                }
                _ => {
                    let mut kernel = self.successors[class].clone();
                    self.closure.normalize(&mut kernel);
                    self.state_of(Key {
                        kernel,
                        before,
                        starts_token: false,
                    })
                }
            };
            edges.push((class, target));
        }
        for class in classes {
            self.successors[class].clear();
        }
        edges
    }

    /// Those of the `contenders`, best first, that may win before `class`.
    fn accept(&mut self, contenders: &[Candidate], class: ClassId) -> AcceptId {
        let mut candidates: Vec<Candidate> = Vec::new();
        for &Candidate { rule, condition } in contenders {
            self.closure.work += 4;
            match condition.map(|state| self.automata.contexts.context_step(state, class)) {
                None | Some(ContextStep::Holds) => {
                    candidates.push(Candidate {
                        rule,
                        condition: None,
                    });
                    break;
                }
                Some(ContextStep::Pending(_))
                    if candidates
                        .iter()
                        .all(|better| better.condition != condition) =>
                {
                    candidates.push(Candidate { rule, condition });
                }
                Some(_) => {}
            }
        }
        let lists = &mut self.machine.candidates;
        let entry = self.accepts.entry(candidates);
        *entry.or_insert_with_key(|candidates| {
            self.candidate_count += candidates.len() + 1;
            lists.push(candidates.clone())
        })
    }

    /// The rule that is in the most distinct situations among the newest states.
    fn blame(&self) -> RuleId {
        let states = &self.automata.nfa.states;
        let mut situations: Map<&[NfaId], RuleId> = Map::default();
        for key in self.keys.iter().rev().take(BLAME_SAMPLE) {
            for threads in key
                .kernel
                .chunk_by(|&a, &b| states[a].rule == states[b].rule)
            {
                situations.insert(threads, states[threads[0]].rule);
            }
        }
        let mut counts = IdVec::filled(self.automata.rules.len(), 0_usize);
        for &rule in situations.values() {
            counts[rule] += 1;
        }
        let worst = counts.ids().max_by_key(|&rule| counts[rule]);
        worst.unwrap_or(RuleId::new(0))
    }
}
