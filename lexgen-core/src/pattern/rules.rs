//! Lowers each rule of a grammar to a pattern, and reports the errors that involve only that rule.

use std::cmp::Reverse;
use std::sync::Arc;

use super::error::Refusal;
use super::lower::{shortest_length, Lowering, Unsupported};
use super::subpattern::{Parsed, Subpatterns};
use super::syntax_tree::syntax;
use super::{specificity, unmatched, Literal, Pattern, Sets};
use crate::grammar::limits::{pattern_room, raised_limit, Cause, ExceededLimit, TooLarge};
use crate::grammar::{
    Case, ConditionId, Conditions, ErrorSite, Grammar, GrammarError, Matcher, ModeChange, Rule,
    RuleId, ScopeId, Scopes, Spelling,
};
use crate::util::id::IdVec;
use crate::util::lean::{self, CollectVec};

/// Of two matches of equal length, the one with the greater rank wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    pub(crate) priority: i32,
    /// The priority that logos 0.13 would give the rule, if the dialect uses it to break ties.
    pub(crate) specificity: Option<i32>,
    pub(crate) is_token: bool,
    order: Reverse<RuleId>,
}

pub(crate) struct RulePattern {
    pub(crate) body: Pattern,
    pub(crate) is_lazy: bool,
    pub(crate) followed_by: Option<Pattern>,
    pub(crate) not_followed_by: Option<Pattern>,
    pub(crate) literal: Option<Literal>,
    /// Whether each alternative starts with a fixed character, as a keyword does and an identifier does
    /// not.
    pub(crate) is_word: bool,
    /// The number of fixed characters outside repetitions. Each adds at most one DFA state.
    pub(crate) fixed_characters: usize,
    pub(crate) rank: Rank,
    /// Rules with the same scope have the same `conditions`.
    pub(crate) scope: ScopeId,
    /// The start conditions in which the rule is active, sorted. Empty if the rule is refused, or if
    /// its `after` can never hold.
    pub(crate) conditions: Arc<[ConditionId]>,
    /// Whether the rule has an error or was left out. If so, its pattern is meaningless.
    pub(crate) is_refused: bool,
}

impl RulePattern {
    fn refused(id: RuleId) -> Self {
        Self {
            body: Pattern::NOTHING,
            is_lazy: false,
            followed_by: None,
            not_followed_by: None,
            literal: None,
            is_word: false,
            fixed_characters: 0,
            rank: Rank {
                priority: 0,
                specificity: None,
                is_token: false,
                order: Reverse(id),
            },
            scope: ScopeId::NOWHERE,
            conditions: Arc::default(),
            is_refused: true,
        }
    }

    pub(crate) fn is_active(&self, condition: ConditionId) -> bool {
        self.conditions.binary_search(&condition).is_ok()
    }

    pub(crate) fn has_context(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }

    /// Returns the size of the parts that can expand beyond their written length: the trailing
    /// contexts, and the body unless it is a literal.
    pub(crate) fn size(&self) -> usize {
        let body = if self.literal.is_none() {
            self.body.size()
        } else {
            0
        };
        body.saturating_add(self.context_size())
    }

    pub(crate) fn context_size(&self) -> usize {
        let size = |context: &Option<Pattern>| context.as_ref().map_or(0, Pattern::size);
        size(&self.followed_by).saturating_add(size(&self.not_followed_by))
    }
}

pub(crate) struct Patterns {
    pub(crate) sets: Sets,
    pub(crate) rules: IdVec<RuleId, RulePattern>,
}

impl Patterns {
    /// Parses and lowers all the rules. A rule that has an error or is in `left_out` is marked as
    /// refused, and matches nothing.
    pub(crate) fn parse(
        grammar: &Grammar,
        conditions: &Conditions,
        left_out: &[RuleId],
        errors: &mut Vec<GrammarError>,
    ) -> Self {
        let mut lowerer = RuleLowerer {
            grammar,
            scopes: Scopes::new(conditions),
            subpatterns: Subpatterns::new(grammar, errors),
            lowering: Lowering::new(grammar.utf8, pattern_room(grammar)),
            errors,
        };
        let lower = |id| lowerer.rule(id).unwrap_or_else(|| RulePattern::refused(id));
        let rules = grammar.rules.ids().map(lower).collect();
        let mut patterns = Self {
            sets: lowerer.lowering.sets,
            rules,
        };
        patterns.refuse_the_largest(grammar, errors);
        patterns.widen_unmatched(grammar);
        for &rule in left_out {
            patterns.rules[rule] = RulePattern::refused(rule);
        }
        patterns
    }

    /// Extends each `unmatched` rule to match a whole run of characters that cannot start any other
    /// rule of its mode.
    fn widen_unmatched(&mut self, grammar: &Grammar) {
        for (id, rule) in grammar
            .rules
            .entries()
            .filter(|(_, rule)| rule.is_unmatched)
        {
            let shares_mode =
                |other: &Rule| rule.modes.iter().any(|mode| other.modes.contains(mode));
            let rivals = (grammar.rules.entries())
                .filter(|(_, other)| !other.is_last_resort() && shares_mode(other));
            let rivals = rivals
                .map(|(other, _)| &self.rules[other].body)
                .collect_vec();
            self.rules[id].body = unmatched::piece(&self.rules[id].body, &rivals, &mut self.sets);
        }
    }

    /// Refuses the largest rules until the rest fit the size limit, so that an oversized NFA is never
    /// built.
    fn refuse_the_largest(&mut self, grammar: &Grammar, errors: &mut Vec<GrammarError>) {
        let mut sizes: Vec<(usize, RuleId)> = self
            .rules
            .entries()
            .map(|(id, rule)| (rule.size(), id))
            .collect_vec();
        lean::sort(&mut sizes);
        let mut room = pattern_room(grammar);
        for (size, rule) in sizes {
            if size <= room {
                room -= size;
            } else {
                self.rules[rule] = RulePattern::refused(rule);
                let (cause, excess) = (Cause::Rule(rule), ExceededLimit::PatternSize);
                errors.push(TooLarge { cause, excess }.error(grammar));
            }
        }
    }
}

/// A pattern, with the measurements on which its rule's rank may depend.
struct Measured {
    pattern: Pattern,
    length: usize,
    specificity: Option<usize>,
}

struct RuleLowerer<'a> {
    grammar: &'a Grammar,
    scopes: Scopes<'a>,
    subpatterns: Subpatterns<'a>,
    lowering: Lowering,
    errors: &'a mut Vec<GrammarError>,
}

impl RuleLowerer<'_> {
    fn rule(&mut self, id: RuleId) -> Option<RulePattern> {
        let (grammar, rule) = (self.grammar, &self.grammar.rules[id]);
        let defaults = grammar.dialect.defaults();
        self.lowering.tagged_groups = rule
            .fields
            .iter()
            .flatten()
            .map(|field| field.name.clone())
            .collect_vec();
        let body = self.body(rule);
        self.lowering.tagged_groups.clear();
        let body = self.report(ErrorSite::Rule(id), body);
        let closer = self.check_closer(rule);
        let closer = self.report(ErrorSite::Closer(id), closer);
        let followed_by = self.context(rule, &rule.followed_by);
        let followed_by = self.report(ErrorSite::FollowedBy(id), followed_by);
        let not_followed_by = self.context(rule, &rule.not_followed_by);
        let not_followed_by = self.report(ErrorSite::NotFollowedBy(id), not_followed_by);
        self.report(ErrorSite::Rule(id), self.check_modes(rule))?;
        closer?;
        let Measured {
            pattern: body,
            length,
            specificity,
        } = body?;

        let clamp = |measure| i32::try_from(measure).unwrap_or(i32::MAX);
        let by_length = clamp(length).saturating_mul(2);
        let default_priority = if defaults.priority_by_length {
            by_length
        } else {
            0
        };
        let sets = &self.lowering.sets;
        let literal = Literal::of(&body, sets, grammar.utf8);
        // Cap the count at the written length, since a subpattern, or a Unicode class in a byte lexer,
        // can expand to far more characters.
        let fixed_characters = match &literal {
            Some(literal) => literal.units.len(),
            None => body.fixed_characters(sets).min(rule.spelling().bytes.len()),
        };
        let (scope, conditions) = self.scopes.of_rule(rule);
        Some(RulePattern {
            is_lazy: !defaults.lazy_is_greedy && body.is_lazy(),
            literal,
            is_word: body.starts_fixed(sets),
            fixed_characters,
            body,
            followed_by: followed_by?,
            not_followed_by: not_followed_by?,
            rank: Rank {
                priority: rule.priority.unwrap_or(default_priority),
                specificity: specificity.map(|own| rule.priority.unwrap_or(clamp(own))),
                is_token: !matches!(rule.matcher, Matcher::Regex(_)),
                order: Reverse(id),
            },
            scope,
            conditions,
            // A rule has no modes if its attribute has an error.
            is_refused: rule.modes.is_empty(),
        })
    }

    fn report<T>(&mut self, site: ErrorSite, result: Result<T, Refusal>) -> Option<T> {
        result
            .map_err(|refusal| refusal.report(site, self.errors))
            .ok()
    }

    fn body(&mut self, rule: &Rule) -> Result<Measured, Refusal> {
        let defaults = self.grammar.dialect.defaults();
        let text = rule.spelling();
        let body = if let Matcher::Regex(_) = rule.matcher {
            self.regex(rule, text, rule.case)?
        } else {
            let case = match (&rule.matcher, rule.case) {
                (Matcher::Nested { .. }, Case::Ignore) => Case::IgnoreAscii,
                (_, case) => case,
            };
            let pattern = self.lowering.literal(text, case);
            Measured {
                pattern: pattern.map_err(|cause| self.unsupported(rule, cause))?,
                length: text.bytes.len(),
                specificity: defaults
                    .ties_by_specificity
                    .then(|| specificity::of_token(text, case)),
            }
        };
        if body.pattern.can_be_empty() && !defaults.allows_unreachable_rules {
            let help = if text.bytes.is_empty() {
                "use a string that is not empty, or remove the rule"
            } else if rule.has_context() && body.pattern.is_lazy() {
                "for the text up to the next delimiter, replace the rule with `#[lexer(unmatched)]`"
            } else {
                "make it match at least one character, as with `+` in place of `*`"
            };
            return Err(Refusal::New(format!(
                "the rule {rule} can match the empty string, so the lexer would never advance\n\
                 help: {help}"
            )));
        }
        Ok(body)
    }

    fn regex(&mut self, rule: &Rule, text: &Spelling, case: Case) -> Result<Measured, Refusal> {
        let owner = format!("`{}`", rule.name.escape_debug());
        let fields = &self.lowering.tagged_groups;
        let Parsed {
            text: expanded,
            hir,
            ..
        } = self
            .subpatterns
            .expand_and_parse(&owner, text, case, fields)?;
        let pattern = self.lowering.regex(&hir, &self.subpatterns.classes);
        let breaks_ties = self.grammar.dialect.defaults().ties_by_specificity;
        let ast = breaks_ties.then(|| syntax(&expanded).ok()).flatten();
        Ok(Measured {
            pattern: pattern.map_err(|cause| self.unsupported(rule, cause))?,
            length: shortest_length(&hir),
            specificity: ast.map(|ast| specificity::of_regex(&ast, text, case)),
        })
    }

    fn context(
        &mut self,
        rule: &Rule,
        text: &Option<Spelling>,
    ) -> Result<Option<Pattern>, Refusal> {
        let pattern = text.as_ref().map(|text| self.regex(rule, text, rule.case));
        Ok(pattern.transpose()?.map(|context| context.pattern))
    }

    fn check_closer(&self, rule: &Rule) -> Result<(), Refusal> {
        let Matcher::Nested { open, close } = &rule.matcher else {
            return Ok(());
        };
        let alike = match rule.case {
            Case::Exact => open.bytes == close.bytes,
            _ => open.bytes.eq_ignore_ascii_case(&close.bytes),
        };
        if close.bytes.is_empty() {
            Err(Refusal::New(format!(
                "the closing delimiter of {rule} is empty\nhelp: use a string that is not empty"
            )))
        } else if alike {
            Err(Refusal::New(format!(
                "{rule} opens and closes with the same text, so it cannot nest\n\
                 help: use a `#[regex]` with a lazy `.*?` between the two"
            )))
        } else if self.grammar.utf8 && close.as_str().is_none() {
            Err(self.unsupported(rule, Unsupported::InvalidUtf8))
        } else {
            Ok(())
        }
    }

    fn check_modes(&self, rule: &Rule) -> Result<(), Refusal> {
        let entered = match &rule.change {
            Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) => Some(mode),
            _ => None,
        };
        let mut used = rule.modes.iter().chain(entered);
        if used.any(|mode| mode.index() >= self.grammar.mode_count()) {
            return Err(Refusal::New(format!(
                "the rule {rule} uses a mode of another grammar"
            )));
        }
        Ok(())
    }

    fn unsupported(&self, rule: &Rule, cause: Unsupported) -> Refusal {
        let attribute = self.grammar.dialect.defaults().attribute;
        Refusal::New(match cause {
            Unsupported::NoRoomLeft => return Refusal::AlreadyReported,
            Unsupported::TooLarge => format!(
                "the rule {rule} makes the automaton too large: in a lexer of bytes, its Unicode \
                 classes take more than the size limit of {} allows\n\
                 help: turn Unicode off with `(?-u)`, or raise the limit with `{}`",
                self.grammar.size_limit,
                raised_limit(self.grammar)
            ),
            Unsupported::InvalidUtf8 => format!(
                "the rule {rule} can match invalid UTF-8, but the source is a `str`\n\
                 help: match whole characters, or lex bytes with `#[{attribute}(utf8 = false)]`"
            ),
            Unsupported::UnicodeBoundary => format!(
                "the rule {rule} has a Unicode word boundary, which is not supported\n\
                 help: write `(?-u:\\b)` for an ASCII boundary, or `not_followed_by = r\"\\w\"`; \
                 to match `<` or `>`, leave out the backslash"
            ),
        })
    }
}
