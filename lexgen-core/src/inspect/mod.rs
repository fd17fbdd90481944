//! Inspecting a grammar: its automata at each stage, and why a match wins, all as plain data.
//!
//! ```
//! use lexgen_core::inspect::{Inspection, Stage};
//! use lexgen_core::{Grammar, Rule};
//!
//! let mut grammar = Grammar::new();
//! grammar.add_rule(Rule::regex("Either", "ax|bx"));
//! let inspection = Inspection::new(grammar)?;
//!
//! let minimal = inspection.diagram(Stage::Minimal, None);
//! assert_eq!(minimal.nodes.len(), 3);
//! # Ok::<(), lexgen_core::CompileError>(())
//! ```

mod contest;
mod deterministic;
mod diagram;
mod nondeterministic;
mod notes;
mod start_group;
mod trial;

pub use contest::{Attempt, Contest, Contests, TieBreak, Verdict};
pub use diagram::{
    Accept, Diagram, Edge, Label, Neighbours, Node, NodeId, PreviousTokens, Stage, Start, Units,
};
pub use notes::notes;

use std::fmt;

use crate::automaton::{subset_construction, Automata, Machine};
use crate::compile::{compile, Compiled, KeywordPlace};
use crate::grammar::Marker;
use crate::util::id::Id;
use crate::{CompileError, Dfa, Grammar, ModeId, Rule, RuleId};

/// A compiled grammar that keeps the automata of all stages, from the NFA to the minimal DFA.
pub struct Inspection {
    grammar: Grammar,
    automata: Automata,
    unminimized: Machine,
    dfa: Dfa,
}

impl Inspection {
    /// Compiles `grammar`.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Grammar::compile`].
    pub fn new(grammar: Grammar) -> Result<Self, CompileError> {
        let Compiled { automata, dfa, .. } = compile(&grammar, KeywordPlace::InTheDfa)?;
        let unminimized = subset_construction(&automata, &automata.all_rules());
        Ok(Self {
            unminimized: unminimized
                .map_err(|too_large| CompileError(vec![too_large.error(&grammar)]))?,
            dfa: Dfa::new(&grammar, &automata, dfa),
            grammar,
            automata,
        })
    }

    /// Compiles only the rules that pass `keep`, as if there were no others. The rules get new ids.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Grammar::compile`].
    pub fn only(&self, keep: impl Fn(&Rule) -> bool) -> Result<Self, CompileError> {
        let mut grammar = self.grammar.clone();
        grammar.rules = self.rules().filter(|rule| keep(rule)).cloned().collect();
        // A skip rule may now match line breaks that a removed rule used to win. That would be an
        // error in a grammar with a `newline` variant.
        for variant in grammar.variants.iter_mut() {
            variant.marker = variant.marker.filter(|&marker| marker != Marker::Newline);
        }
        // The variants that a rule's `after` names may have lost their rules, which makes that rule
        // unreachable.
        for rule in grammar.rules.iter_mut() {
            rule.allow_unreachable |= rule.after.any_of.is_some();
            // The only group for an optional field may be in a removed rule.
            rule.fields = None;
        }
        Self::new(grammar)
    }

    /// Returns the grammar to which the rule and mode ids refer.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Returns the minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// Returns all rules, in the order of their ids.
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.grammar.rules.iter()
    }

    /// Returns the declared modes with their names. There are none if the grammar declares no modes.
    pub fn modes(&self) -> impl Iterator<Item = (ModeId, &str)> {
        let modes = self.grammar.modes.entries();
        modes.map(|(mode, name)| (mode, name.as_str()))
    }

    /// Returns the name that `name = "…"` sets on the rule or on its variant, if any.
    ///
    /// # Panics
    ///
    /// If the id is from another grammar, with more rules.
    pub fn given_name(&self, rule: RuleId) -> Option<&str> {
        self.grammar.rules[rule].given_name.as_deref()
    }

    /// Whether the automata read bytes rather than characters.
    pub fn reads_bytes(&self) -> bool {
        !self.grammar.utf8
    }

    /// Returns the diagram of the states that a scan can reach in `mode`, or in any mode if `mode` is
    /// `None`. The states that check trailing contexts are left out.
    ///
    /// # Panics
    ///
    /// If the grammar has no such mode.
    pub fn diagram(&self, stage: Stage, mode: Option<ModeId>) -> Diagram {
        let all = || (0..self.grammar.mode_count()).map(ModeId::new).collect();
        let modes: Vec<ModeId> = mode.map_or_else(all, |mode| vec![mode]);
        let count = self.grammar.mode_count();
        assert!(modes.iter().all(|m| m.index() < count), "no such mode");
        let (grammar, automata) = (&self.grammar, &self.automata);
        let start_groups: Vec<_> = modes
            .into_iter()
            .flat_map(|mode| start_group::start_groups(grammar, automata, mode))
            .collect();
        match stage {
            Stage::Nfa => nondeterministic::diagram(grammar, automata, &start_groups),
            Stage::Dfa => {
                deterministic::diagram(grammar, automata, &self.unminimized, &start_groups)
            }
            Stage::Minimal => {
                deterministic::diagram(grammar, automata, &self.dfa.machine, &start_groups)
            }
        }
    }

    /// Scans `text`, starting in `mode`, and reports the result of each rule for each lexeme. Every
    /// rule is tried separately at every lexeme, so use this only for short texts.
    ///
    /// # Panics
    ///
    /// If the grammar has no such mode.
    ///
    /// ```
    /// use lexgen_core::inspect::{Inspection, Verdict};
    /// use lexgen_core::{Grammar, ModeId, Rule};
    ///
    /// let mut grammar = Grammar::new();
    /// let ident = grammar.add_rule(Rule::regex("Ident", "[a-z]+"));
    /// let keyword = grammar.add_rule(Rule::token("If", "if"));
    /// let inspection = Inspection::new(grammar)?;
    ///
    /// let contest = inspection.explain(b"if", ModeId::FIRST).next().unwrap();
    /// let verdicts: Vec<_> = contest.attempts.iter().map(|a| (a.rule, a.verdict)).collect();
    /// assert_eq!(verdicts, [(keyword, Verdict::Won), (ident, Verdict::RegexAfterToken)]);
    /// # Ok::<(), lexgen_core::CompileError>(())
    /// ```
    pub fn explain<'a>(&'a self, text: &'a [u8], mode: ModeId) -> Contests<'a> {
        Contests::new(&self.grammar, &self.automata, &self.dfa, text, mode)
    }
}

impl fmt::Debug for Inspection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Inspection");
        fields.field("grammar", &self.grammar);
        fields.finish_non_exhaustive()
    }
}
