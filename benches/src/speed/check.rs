//! Makes sure that the engines do the same work before any of them is timed.

use super::cell::Tokens;
use super::engine::Engine;
use super::job::{Job, Token};
use super::program::{Main, Program};
use super::row::Row;
use super::workload::Input;
use crate::grammar::Grammar;
use crate::{variations, Result};

/// Compares the checksums of all programs, and the individual tokens of those that can list them.
pub fn check(row: &Row) -> Result<()> {
    for task in [
        Task::Grammar(Tokens::Unit),
        Task::Grammar(Tokens::Values),
        Task::Example,
        Task::Json,
    ] {
        let jobs = row.jobs.iter().filter(|job| Task::of(job.program) == task);
        let jobs: Vec<&Job> = jobs.collect();
        same_tokens(&row.input, &jobs)
            .and_then(|()| same_checksums(&row.input, &jobs))
            .map_err(|error| format!("{}: {error}", row.name()))?;
    }
    Ok(())
}

/// Programs with the same task must produce the same tokens.
#[derive(Clone, Copy, PartialEq)]
enum Task {
    Grammar(Tokens),
    Example,
    Json,
}

impl Task {
    fn of(program: Program) -> Self {
        match program.main {
            Main::Example => Self::Example,
            Main::Json => Self::Json,
            _ => Self::Grammar(program.tokens),
        }
    }
}

fn same_tokens(input: &Input, jobs: &[&Job]) -> Result<()> {
    let mut listers = jobs.iter().filter(|job| job.program.can_list_tokens());
    let Some(first) = listers.find(|job| job.program.engine.has_checksum()) else {
        return Ok(());
    };
    let grammar = match first.program.engine {
        Engine::Example => Grammar::read(&Grammar::example_file(first.program.grammar))?,
        _ => variations::load(first.program.grammar)?,
    };
    let variants = grammar.variants();
    let describe = |token| describe(token, &variants, input);

    let expected = first.list(input)?;
    let first = first.program.name();
    for job in listers {
        let found = job.list(input)?;
        let difference = match job.program.engine {
            Engine::RustcLexer => first_foreign_boundary(&expected, &found),
            _ => (0..=expected.len())
                .find(|&i| expected.get(i) != found.get(i))
                .map(|i| (i, i)),
        };
        if let Some((ours, theirs)) = difference {
            let ours = describe(expected.get(ours).cloned());
            let theirs = describe(found.get(theirs).cloned());
            let other = job.program.name();
            return Err(format!("{first} gives {ours}, but {other} gives {theirs}").into());
        }
    }
    if input.workload.is_unfiltered() {
        return Ok(());
    }
    match expected
        .into_iter()
        .find(|token| token.kind >= variants.len())
    {
        None => Ok(()),
        error => Err(format!("{first} gives {}", describe(error)).into()),
    }
}

fn describe(token: Option<Token>, variants: &[String], input: &Input) -> String {
    let Some(token) = token else {
        return "the end".into();
    };
    let kind = variants.get(token.kind).map_or("an error", String::as_str);
    let text = input.text.get(token.span.clone()).unwrap_or_default();
    let text: String = text.chars().take(60).collect();
    let (span, hash) = (token.span, token.value_hash);
    format!("{kind} at {span:?} ({text:?}, value {hash:#x})")
}

/// Finds a token that starts or ends inside one of the `finer` tokens, which cover the whole text.
/// Returns the indices of the two tokens.
fn first_foreign_boundary(tokens: &[Token], finer: &[Token]) -> Option<(usize, usize)> {
    let splits = |offset: usize| {
        let index = finer.partition_point(|token| token.span.end <= offset);
        (finer.get(index)?.span.start != offset).then_some(index)
    };
    tokens
        .iter()
        .enumerate()
        .find_map(|(index, Token { span, .. })| {
            Some((index, splits(span.start).or(splits(span.end))?))
        })
}

/// Compares the checksums. Also checks that lexgen does not allocate under callers that do not.
fn same_checksums(input: &Input, jobs: &[&Job]) -> Result<()> {
    let mut expected = None;
    for job in jobs.iter().filter(|job| job.program.engine.has_checksum()) {
        for timing in job.time(input, 1)? {
            let name = format!("{} in {}", timing.caller.name(), job.program.name());
            // The callbacks of a grammar in `shapes` may allocate strings.
            let may_allocate = timing.caller.allocates()
                || job.program.main == Main::Shape
                || !job.program.engine.must_not_allocate();
            if !may_allocate && timing.allocations != Some(0) {
                return Err(format!("{name} allocates while it lexes").into());
            }
            let (first, checksum) = expected.get_or_insert((name.clone(), timing.checksum));
            if timing.checksum != *checksum {
                return Err(format!("{first} and {name} give different results").into());
            }
        }
    }
    Ok(())
}
