//! Simulates a parser that calls random lexer methods between tokens. The same script of calls runs on
//! the lexer and on the model. During a script, callbacks peek and rewind too.

use std::ops::Range;

use fastrand::Rng;
use lexgen::ErrorKind;

use crate::callback::{boundary_before, numbered, take_two_letters, Extras, Peeks};
use crate::definition::{Change, Variant};
use crate::model::Model;
use crate::token::Token;

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Next,
    Peek,
    /// Takes about this many bytes.
    Bump(usize),
    /// Takes the rest of the line, including the line break if the field is `true`.
    BumpLine(bool),
    GiveBack(usize),
    /// Uses `delegate` to let another lexer consume up to two letters.
    Delegate,
    Mode(Change),
    Checkpoint,
    Rewind,
    /// Continues with a new lexer, from the saved state of this one.
    Resume,
}

/// What a call of `next` returns.
type Next = Option<Result<Variant, ErrorKind>>;

/// The results of running a script.
#[derive(Debug, Default, PartialEq)]
pub struct Record {
    /// Each item from `next` with its span, and each item from `peek` with an empty placeholder span.
    items: Vec<(Next, Range<usize>)>,
    peeks_in_callbacks: Peeks,
}

pub fn random(rng: &mut Rng, mode_count: usize) -> Vec<Step> {
    let step = |_| match rng.u8(..32) {
        0 | 1 => Step::Peek,
        2..=4 => Step::Bump(rng.usize(1..5)),
        5 => Step::BumpLine(rng.bool()),
        6 | 7 => Step::GiveBack(rng.usize(1..4)),
        8 => Step::Delegate,
        9 => Step::Mode(Change::Push(rng.usize(..mode_count))),
        10 => Step::Mode(Change::Switch(rng.usize(..mode_count))),
        11 => Step::Mode(Change::Pop),
        12 => Step::Checkpoint,
        13 => Step::Rewind,
        14 => Step::Resume,
        _ => Step::Next,
    };
    (0..60).map(step).collect()
}

/// Returns where `step` moves the end of the latest item, whose span is `span`.
fn new_end(step: Step, text: &str, span: Range<usize>) -> usize {
    let rest = &text[span.end..];
    match step {
        Step::Bump(length) => span.end + boundary_before(rest, length),
        Step::BumpLine(with_break) => {
            span.end + (rest.find('\n')).map_or(rest.len(), |at| at + usize::from(with_break))
        }
        Step::GiveBack(length) => {
            let end = boundary_before(text, span.end.saturating_sub(length));
            if end > span.start {
                end
            } else {
                span.end
            }
        }
        _ => {
            span.end
                + rest
                    .bytes()
                    .take(2)
                    .take_while(|b| b"ab".contains(b))
                    .count()
        }
    }
}

pub fn follow<T: Token>(text: &str, script: &[Step]) -> Record {
    let mut lexer = T::lexer_with_extras(text, Extras(Vec::new(), Some(Peeks::new())));
    let (mut record, mut checkpoint) = (Record::default(), lexer.checkpoint());
    for &step in script {
        let span = lexer.span();
        match step {
            Step::Next => record
                .items
                .push((lexer.next().map(numbered), lexer.span())),
            Step::Peek => record.items.push((lexer.peek().map(numbered), 0..0)),
            Step::Bump(_) | Step::BumpLine(_) => {
                lexer.bump(new_end(step, text, span.clone()) - span.end)
            }
            Step::GiveBack(_) => lexer.give_back(span.end - new_end(step, text, span.clone())),
            Step::Delegate => lexer.delegate(take_two_letters),
            Step::Mode(change) if span.end < text.len() => T::change_mode(&mut lexer, change),
            Step::Mode(_) => {}
            Step::Checkpoint => checkpoint = lexer.checkpoint(),
            Step::Rewind => lexer.rewind(checkpoint),
            Step::Resume => {
                let state = lexer.state();
                lexer = T::lexer_with_extras(text, lexer.extras).resume(span.end, &state);
            }
        }
    }
    record.peeks_in_callbacks = lexer.extras.1.unwrap();
    record
}

pub fn expected(model: &Model, text: &str, script: &[Step]) -> Record {
    let mut run = model.start(text);
    run.peeks = Some(Peeks::new());
    let (mut record, mut checkpoint) = (Record::default(), run.clone());
    for &step in script {
        let span = run.latest.clone();
        match step {
            Step::Next => {
                let result = run.next().map(|(result, _)| result);
                // A `must_close` error has an empty span at the end of the input, and so
                // does the end itself.
                if result.is_none() || run.is_at_end() {
                    run.latest = text.len()..text.len();
                }
                record.items.push((result, run.latest.clone()));
            }
            Step::Peek => record
                .items
                .push((run.clone().next().map(|item| item.0), 0..0)),
            Step::Bump(_) | Step::BumpLine(_) | Step::GiveBack(_) | Step::Delegate => {
                run.move_end(new_end(step, text, span));
            }
            Step::Mode(change) if span.end < text.len() => run.change_mode(change),
            Step::Mode(_) => {}
            Step::Checkpoint => checkpoint = run.clone(),
            Step::Rewind => run.peeks = std::mem::replace(&mut run, checkpoint.clone()).peeks,
            Step::Resume => run.resume(),
        }
    }
    record.peeks_in_callbacks = run.peeks.unwrap();
    record
}
