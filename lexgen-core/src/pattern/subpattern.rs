//! Replacing each `(?&name)` by its definition.
//!
//! Each definition is first parsed by itself, so that its errors are reported once, at the definition.
//!
//! Using a subpattern twice repeats the names of its groups, which `regex-syntax` rejects. Only a group
//! that fills a field needs a name, so any other group with a repeated name is made non-capturing.

use std::ops::Range;

use regex_syntax::hir::Hir;

use super::classes::CostlyClasses;
use super::error::{PatternError, Refusal};
use super::parse::parse;
use super::syntax_tree::syntax;
use crate::grammar::limits::raised_limit;
use crate::grammar::{Case, ErrorSite, Grammar, GrammarError, Spelling, SubpatternId};
use crate::util::hash::Map;
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;
use crate::util::suggest::did_you_mean;

/// How many bytes the expansion of subpatterns may add to a grammar, per state of the size limit.
const BYTES_PER_STATE: usize = 15;

#[derive(Clone)]
enum Definition {
    Unvisited,
    InProgress,
    /// The definition wrapped in a group, with its own references expanded.
    Expanded(String),
    Broken,
}

struct Reference<'a> {
    range: Range<usize>,
    name: &'a str,
    in_class: bool,
}

/// The parts of a pattern that may be replaced before it is parsed.
#[derive(Default)]
struct Outline<'a> {
    references: Vec<Reference<'a>>,
    /// The range of each `?<name>` or `?P<name>`, and the name in it.
    group_names: Vec<(Range<usize>, &'a str)>,
}

/// For each replacement in a text: the range that was replaced, and the range of its replacement in the
/// result.
type Moves = Vec<(Range<usize>, Range<usize>)>;

pub(super) struct Parsed {
    /// The pattern with its references replaced.
    expanded: String,
    /// `expanded` without repeated group names. This is the text that was parsed.
    pub(super) text: String,
    pub(super) hir: Hir,
}

pub(super) struct Subpatterns<'g> {
    grammar: &'g Grammar,
    definitions: IdVec<SubpatternId, Definition>,
    pub(super) classes: CostlyClasses,
    /// How many more bytes expansion may add to all patterns together, or `None` once the limit is
    /// exceeded.
    room: Option<usize>,
}

impl<'g> Subpatterns<'g> {
    pub(super) fn new(grammar: &'g Grammar, errors: &mut Vec<GrammarError>) -> Self {
        let definitions = IdVec::filled(grammar.subpatterns.len(), Definition::Unvisited);
        let mut this = Self {
            grammar,
            definitions,
            classes: CostlyClasses::default(),
            room: Some(grammar.size_limit.saturating_mul(BYTES_PER_STATE)),
        };
        let mut stack: Vec<SubpatternId> = grammar.subpatterns.ids().rev().collect_vec();
        while let Some(id) = stack.pop() {
            match this.definitions[id] {
                Definition::Unvisited => {
                    this.definitions[id] = Definition::InProgress;
                    stack.push(id);
                    let pattern = grammar.subpatterns[id].pattern.to_pattern();
                    let used = outline(&pattern).references.into_iter();
                    let used = used.filter_map(|reference| this.find(reference.name));
                    stack.extend(
                        used.filter(|&used| {
                            matches!(this.definitions[used], Definition::Unvisited)
                        }),
                    );
                }
                Definition::InProgress => {
                    this.definitions[id] = this.define(id).unwrap_or_else(|failure| {
                        failure.report(ErrorSite::Subpattern(id), errors);
                        Definition::Broken
                    });
                }
                Definition::Expanded(_) | Definition::Broken => {}
            }
        }
        this
    }

    fn find(&self, name: &str) -> Option<SubpatternId> {
        let mut subpatterns = self.grammar.subpatterns.entries();
        subpatterns.find_map(|(id, subpattern)| (subpattern.name == name).then_some(id))
    }

    fn define(&mut self, id: SubpatternId) -> Result<Definition, Refusal> {
        let subpattern = &self.grammar.subpatterns[id];
        let owner = format!("the subpattern `{}`", subpattern.name.escape_debug());
        if self.find(&subpattern.name) != Some(id) {
            return Err(Refusal::New(format!(
                "{owner} is defined twice\nhelp: rename or remove one definition"
            )));
        }
        let Parsed { expanded, .. } =
            self.expand_and_parse(&owner, &subpattern.pattern, Case::Exact, &[])?;
        let parses = |pattern: &str| syntax(&without_repeated_names(pattern, &[]).0).is_ok();
        let unicode = subpattern.pattern.unicode;
        let flags = if unicode { "u-x" } else { "-ux" };
        let mut group = format!("(?{flags}:{expanded})");
        // In verbose mode, a trailing comment would swallow the closing parenthesis.
        if expanded.contains('#') && !parses(&group) {
            group.insert(group.len() - 1, '\n');
        }
        if self.grammar.dialect.defaults().subpatterns_inherit_verbose {
            let inheriting = group.replacen(flags, if unicode { "u" } else { "-u" }, 1);
            // A subpattern that would not parse under `(?x)`, such as `#` or `[ ]`, does not inherit
            // it.
            if parses(&format!("(?x){inheriting}")) {
                group = inheriting;
            }
        }
        Ok(Definition::Expanded(group))
    }

    /// Expands the references in a pattern, and parses the result. `owner` names the rule or subpattern
    /// in error messages. Each group that is named in `fields` may appear only once.
    pub(super) fn expand_and_parse(
        &mut self,
        owner: &str,
        spelling: &Spelling,
        case: Case,
        fields: &[String],
    ) -> Result<Parsed, Refusal> {
        let pattern = spelling.to_pattern();
        let mut expanded = String::new();
        let mut moves = Moves::new();
        let mut done = 0;
        for reference in outline(&pattern).references {
            let definition = self.resolve(&reference, owner, &pattern)?;
            expanded += &pattern[done..reference.range.start];
            done = reference.range.end;
            moves.push((
                reference.range,
                expanded.len()..expanded.len() + definition.len(),
            ));
            expanded += definition;
            self.room = self
                .room
                .ok_or(Refusal::AlreadyReported)?
                .checked_sub(definition.len());
            if self.room.is_none() {
                let limit = self.grammar.size_limit.saturating_mul(BYTES_PER_STATE);
                return Err(Refusal::New(format!(
                    "{owner} is too large: with it, subpatterns add more than the limit of {limit} \
                     bytes\nhelp: simplify them, or raise the limit with `{}`",
                    raised_limit(self.grammar)
                )));
            }
        }
        expanded += &pattern[done..];
        let classes = &mut self.classes;
        let (text, unnamed) = without_repeated_names(&expanded, fields);
        match parse(&text, spelling.unicode, case, self.grammar, classes) {
            Ok(hir) => Ok(Parsed {
                expanded,
                text,
                hir,
            }),
            Err(mut problem) => {
                for moves in [&unnamed, &moves] {
                    let Range { start, end } = problem.range;
                    problem.range = written(moves, start).start..written(moves, end.max(1) - 1).end;
                }
                Err(Refusal::New(problem.describe(owner, &pattern)))
            }
        }
    }

    fn resolve(
        &self,
        reference: &Reference<'_>,
        owner: &str,
        pattern: &str,
    ) -> Result<&str, Refusal> {
        let name = reference.name;
        let (cause, help) = match self.find(name).map(|id| &self.definitions[id]) {
            _ if reference.in_class => (
                "a subpattern cannot be used inside `[…]`".to_owned(),
                format!("write it as an alternative: `([…]|(?&{name}))`"),
            ),
            Some(Definition::Expanded(group)) => return Ok(group),
            Some(Definition::Broken) => return Err(Refusal::AlreadyReported),
            Some(Definition::InProgress | Definition::Unvisited) => (
                format!("the subpattern `{name}` is defined in terms of itself"),
                "use a repetition, or `#[nested]` for balanced delimiters".to_owned(),
            ),
            None => {
                let known = self.grammar.subpatterns.iter().map(|known| &*known.name);
                let attribute = self.grammar.dialect.defaults().attribute;
                let define =
                    || format!("define it with `#[{attribute}(subpattern {name} = \"…\")]`");
                (
                    format!("there is no subpattern `{name}`"),
                    did_you_mean(name, known).unwrap_or_else(define),
                )
            }
        };
        let (range, help) = (reference.range.clone(), Some(help));
        Err(Refusal::New(
            PatternError { cause, range, help }.describe(owner, pattern),
        ))
    }
}

/// Returns `pattern` with each group made non-capturing if an earlier group has the same name, unless
/// that name is in `fields`.
fn without_repeated_names(pattern: &str, fields: &[String]) -> (String, Moves) {
    let (mut text, mut moves, mut done) = (String::new(), Moves::new(), 0);
    let mut seen: Map<&str, ()> = Map::default();
    for (range, name) in outline(pattern).group_names {
        if seen.insert(name, ()).is_some() && !fields.iter().any(|field| field == name) {
            text += &pattern[done..range.start];
            done = range.end;
            moves.push((range, text.len()..text.len() + "?:".len()));
            text += "?:";
        }
    }
    (text + &pattern[done..], moves)
}

/// Maps the byte at `offset` in the rewritten pattern back to the range that it came from.
fn written(moves: &Moves, offset: usize) -> Range<usize> {
    let offset = match moves.iter().rfind(|(_, to)| to.start <= offset) {
        Some((from, to)) if offset < to.end => return from.clone(),
        Some((from, to)) => offset - to.end + from.end,
        None => offset,
    };
    offset..offset + 1
}

fn outline(pattern: &str) -> Outline<'_> {
    let bytes = pattern.as_bytes();
    let mut found = Outline::default();
    let (mut at, mut class_depth) = (0, 0_usize);
    // Whether `(?x)` is on at `at`, and the setting to restore at the end of each open group.
    let (mut is_verbose, mut outer) = (false, Vec::new());
    while at < bytes.len() {
        at += match bytes[at..] {
            [b'\\', ..] => 2,
            [b'#', ..] if is_verbose => bytes[at..]
                .iter()
                .take_while(|&&byte| byte != b'\n')
                .count(),
            // A `]` at the start of a class is a literal, and does not close the class.
            [b'[', b'^', b']', ..] | [b'[', b']', ..] => {
                class_depth += 1;
                if bytes[at + 1] == b'^' {
                    3
                } else {
                    2
                }
            }
            [b'[', ..] => {
                class_depth += 1;
                1
            }
            [b']', ..] => {
                class_depth = class_depth.saturating_sub(1);
                1
            }
            [b'(', b'?', b'&', ..] => {
                let rest = &pattern[at + 3..];
                let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
                let name = &rest[..rest.len() - after.len()];
                if after.starts_with(')') && !name.is_empty() {
                    let (range, in_class) = (at..at + name.len() + 4, class_depth > 0);
                    found.references.push(Reference {
                        range,
                        name,
                        in_class,
                    });
                }
                outer.extend((class_depth == 0).then_some(is_verbose));
                3
            }
            [b'(', ..] if class_depth == 0 => {
                let (flags, ends_group) = flags_of(&pattern[at + 1..]);
                outer.push(is_verbose);
                if let Some(place) = flags.find('x') {
                    is_verbose = !flags[..place].contains('-');
                }
                // A bare `(?x)` applies up to the end of the enclosing group.
                if let (true, Some(after)) = (ends_group, outer.last_mut()) {
                    *after = is_verbose;
                }
                match group_name(pattern, at + 1, is_verbose) {
                    Some((range, name)) => {
                        found.group_names.push((range.clone(), name));
                        range.end - at
                    }
                    None => 1,
                }
            }
            [b')', ..] if class_depth == 0 => {
                is_verbose = outer.pop().unwrap_or(is_verbose);
                1
            }
            _ => 1,
        };
    }
    found
}

/// Returns the range of a group's `?<name>` or `?P<name>`, and the name in it. `start` is the offset
/// just after the group's `(`.
fn group_name(pattern: &str, start: usize, is_verbose: bool) -> Option<(Range<usize>, &str)> {
    let group = pattern[start..].trim_start_matches(|c: char| is_verbose && c.is_whitespace());
    let rest = group
        .strip_prefix("?<")
        .or_else(|| group.strip_prefix("?P<"))?;
    let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_.[]".contains(c));
    let range = pattern.len() - group.len()..pattern.len() - after.strip_prefix('>')?.len();
    Some((range, &rest[..rest.len() - after.len()]))
}

/// Returns the flags that a group sets, and whether the group has only flags, as `(?x)` does. `group`
/// is the text after the `(`.
fn flags_of(group: &str) -> (&str, bool) {
    let Some(rest) = group.trim_start().strip_prefix('?') else {
        return ("", false);
    };
    let after = rest.trim_start_matches(|c| "imsRUux-".contains(c));
    (&rest[..rest.len() - after.len()], after.starts_with(')'))
}
