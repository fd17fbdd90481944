//! `lexgen explain`: how the rules compete for each lexeme of a text.

use std::path::Path;

use lexgen_core::inspect::{Attempt, Contest, Verdict};
use lexgen_core::{LexemeKind, ModeId};

use crate::arguments::Explain;
use crate::failure::{listed, Failure, Result};
use crate::input::Input;
use crate::lexer::{Lexer, Meaning};
use crate::output::{note, Output};
use crate::{columns, escape};

/// A longer text is shortened by leaving out its middle.
const SHOWN_BYTES: usize = 48;

/// If at least this many keywords share only a prefix with a lexeme, they are folded into one row.
const MIN_FOLDED: usize = 3;

pub fn run(arguments: &Explain, out: &mut Output) -> Result<()> {
    let scan = &arguments.scan;
    let lexer = Lexer::load(&scan.definition)?;
    let mode = lexer.mode(scan.mode.as_deref())?.unwrap_or(ModeId::FIRST);
    let input = match &arguments.text {
        Some(text) => Input::inline(text),
        None => Input::read(Path::new("-"))?,
    };
    let text = input.for_lexer(scan.encoding, lexer.inspection.reads_bytes())?;
    if (arguments.text.as_ref()).is_some_and(|text| Path::new(text).is_file()) {
        note("treating the argument as text, not as a file name; give a file's contents on standard input");
    }

    let mut contests = lexer.inspection.explain(&text, mode).peekable();
    if contests.peek().is_none() {
        return Err(Failure::unusable("the text is empty"));
    }
    while let Some(contest) = contests.next().filter(|_| out.is_open()) {
        let explanation = Explanation {
            lexer: &lexer,
            text: &text,
            contest: &contest,
        };
        out.line(escape::line(&explanation.headline()));
        let attempts = contest.attempts.iter().filter(|a| explanation.is_shown(a));
        let (mut folded, mut shown): (Vec<_>, Vec<_>) =
            attempts.partition(|attempt| explanation.shares_only_prefix(attempt));
        if arguments.all || folded.len() < MIN_FOLDED {
            shown = contest
                .attempts
                .iter()
                .filter(|a| explanation.is_shown(a))
                .collect();
            folded.clear();
        }
        let rows: Vec<_> = shown
            .iter()
            .map(|attempt| explanation.row(attempt))
            .collect();
        let remarks = [explanation.folded(&folded), explanation.unmatched()];
        for row in columns::aligned(&rows).chain(remarks.into_iter().flatten()) {
            out.line(format_args!("  {row}"));
        }
        if contests.peek().is_some() {
            out.line("");
        }
    }
    Ok(())
}

struct Explanation<'a> {
    lexer: &'a Lexer,
    text: &'a [u8],
    contest: &'a Contest,
}

impl Explanation<'_> {
    fn headline(&self) -> String {
        let Contest { lexeme, mode, .. } = self.contest;
        let outcome = match self.lexer.meaning(lexeme, self.text) {
            Meaning::Token(name) => format!("is `{name}`"),
            Meaning::Skip(_) => "is skipped".to_owned(),
            Meaning::Error(message) => format!("is an error: {message}"),
        };
        let mode = self.lexer.mode_name(*mode);
        let mode = mode.map_or(String::new(), |name| format!(" in mode `{name}`"));
        let text = self.excerpt(lexeme.span.start, lexeme.span.end);
        format!("{text} at {:?}{mode} {outcome}", lexeme.span)
    }

    /// Whether to show `attempt`. A rule of another mode is shown only if a reader might have expected
    /// it to produce this lexeme.
    fn is_shown(&self, attempt: &Attempt) -> bool {
        let is_error = self.contest.attempts[0].verdict != Verdict::Won;
        let is_as_long = attempt.matched == Some(self.contest.lexeme.span.end);
        attempt.verdict != Verdict::OtherMode
            || attempt.is_after_other_token
            || is_error
            || is_as_long
    }

    fn shares_only_prefix(&self, attempt: &Attempt) -> bool {
        attempt.is_keyword
            && matches!(attempt.verdict, Verdict::NoMatch | Verdict::Shorter)
            && attempt.refused.is_none()
    }

    fn folded(&self, attempts: &[&Attempt]) -> Option<String> {
        let names = attempts
            .iter()
            .map(|attempt| self.lexer.rule_name(attempt.rule));
        let more = if attempts.len() > MIN_FOLDED {
            ", …"
        } else {
            ""
        };
        (!attempts.is_empty()).then(|| {
            let (count, names) = (attempts.len(), listed(names.take(MIN_FOLDED)));
            format!("{count} keywords share only a prefix with it: {names}{more}")
        })
    }

    /// Returns a remark if the lexeme is a token although no rule won, which only `unmatched` can
    /// cause.
    fn unmatched(&self) -> Option<String> {
        let has_winner = self
            .contest
            .attempts
            .iter()
            .any(|attempt| attempt.verdict == Verdict::Won);
        (matches!(self.contest.lexeme.kind, LexemeKind::Token(_)) && !has_winner).then(|| {
            "no rule matches here, so the text is unmatched up to the next match".to_owned()
        })
    }

    fn row(&self, attempt: &Attempt) -> Vec<String> {
        let rule = self.lexer.inspection.grammar().rule(attempt.rule);
        let progress = match attempt.matched {
            Some(end) => format!("matches {}", self.up_to(end)),
            None => "no match".to_owned(),
        };
        let remarks = self
            .verdict(attempt)
            .into_iter()
            .chain(self.detour(attempt));
        let remarks = Vec::from_iter(remarks).join("; ");
        vec![escape::line(&rule.to_string()), progress, remarks]
    }

    fn verdict(&self, attempt: &Attempt) -> Option<String> {
        let attempts = &self.contest.attempts;
        let words = match attempt.verdict {
            Verdict::Won => match attempts.get(1).map(|runner_up| runner_up.verdict) {
                Some(Verdict::Shorter) => "wins: the longest match",
                Some(Verdict::LowerPriority) if attempts[1].priority == attempt.priority => {
                    return tie_reasons(attempt, &attempts[1])
                        .map(|[why, _]| format!("wins: {why}"));
                }
                Some(Verdict::LowerPriority) => "wins: the higher priority",
                Some(Verdict::RegexAfterToken) => "wins: a token beats a regex",
                Some(Verdict::Later) => "wins: the earlier rule",
                _ => "wins: the only match",
            },
            Verdict::Shorter => "loses: shorter",
            Verdict::LowerPriority if attempt.priority == attempts[0].priority => {
                return tie_reasons(&attempts[0], attempt)
                    .map(|[_, why]| format!("loses: as long, but {why}"));
            }
            Verdict::LowerPriority => {
                let (own, best) = (attempt.priority, attempts[0].priority);
                return Some(format!(
                    "loses: as long, but priority {own} is below {best}"
                ));
            }
            Verdict::RegexAfterToken => "loses: as long, but a regex",
            Verdict::Later => "loses: as long, but a later rule",
            Verdict::OtherMode if attempt.is_after_other_token => {
                "is not active after the previous token"
            }
            Verdict::OtherMode => "is not active in this mode",
            Verdict::NoMatch => return None,
        };
        Some(words.to_owned())
    }

    /// Describes what the rule read past the end of its match, if anything.
    fn detour(&self, attempt: &Attempt) -> Option<String> {
        if let Some(end) = attempt.refused {
            return Some(format!("its trailing context refuses {}", self.up_to(end)));
        }
        if attempt.verdict == Verdict::Won && attempt.matched < Some(self.contest.lexeme.span.end) {
            return Some("then goes on to find its closer".to_owned());
        }
        let (read, rest) = (self.up_to(attempt.reached), &self.text[attempt.reached..]);
        let obstacle = match rest.len() {
            0 => "the end".to_owned(),
            _ => escape::quoted(&rest[..self.boundary_from(attempt.reached + 1) - attempt.reached]),
        };
        (Some(attempt.reached) > attempt.matched)
            .then(|| format!("reads {read} and stops at {obstacle}"))
    }

    /// Quotes the text from where the rules started up to `end`.
    fn up_to(&self, end: usize) -> String {
        self.excerpt(self.contest.start, end)
    }

    fn excerpt(&self, start: usize, end: usize) -> String {
        if end - start <= SHOWN_BYTES {
            return escape::quoted(&self.text[start..end]);
        }
        let head = &self.text[start..self.boundary_from(start + SHOWN_BYTES / 3)];
        let tail = &self.text[self.boundary_from(end - SHOWN_BYTES / 3)..end];
        format!("{}…{}", escape::quoted(head), escape::quoted(tail))
    }

    /// Returns the first character boundary at or after `offset`.
    fn boundary_from(&self, offset: usize) -> usize {
        let is_inside = |byte: &&u8| !self.lexer.inspection.reads_bytes() && **byte & 0xC0 == 0x80;
        offset + self.text[offset..].iter().take_while(is_inside).count()
    }
}

/// Explains a tie-break between equal priorities in the logos dialect. Returns the reason why `winner`
/// wins, and the reason why `loser` loses.
fn tie_reasons(winner: &Attempt, loser: &Attempt) -> Option<[String; 2]> {
    let (winner, loser) = (winner.tie_break?, loser.tie_break?);
    if winner.is_explicit || loser.is_explicit {
        let [best, own] = [winner, loser].map(|rule| {
            let source = if rule.is_explicit {
                "explicit"
            } else {
                "default"
            };
            format!("{source} priority {}", rule.priority)
        });
        return Some([
            format!("by the priorities of logos 0.13, its {best} is above the {own}"),
            format!("by the priorities of logos 0.13, its {own} is below the {best}"),
        ]);
    }
    let weaker = if loser.ignores_case {
        "a class or a case-insensitive letter"
    } else {
        "a class"
    };
    Some([
        format!("a literal beats {weaker}"),
        format!("with {weaker} for a literal"),
    ])
}
