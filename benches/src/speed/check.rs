//! Makes sure that the engines do the same work before any of them is timed.

use super::program::{Engine, Program, Token};
use super::workload::Input;
use crate::grammar::Grammar;
use crate::Result;

/// Compares the tokens one by one where programs can list them, and by checksum everywhere.
pub fn check(input: &Input, programs: &[Program]) -> Result<()> {
    same_tokens(input, programs)
        .and_then(|()| same_checksums(input, programs))
        .map_err(|error| format!("{}: {error}", input.workload.name).into())
}

fn same_tokens(input: &Input, programs: &[Program]) -> Result<()> {
    let mut listers = programs.iter().filter(|program| program.can_list());
    let Some(first) = listers.find(|program| program.engine.follows_grammar()) else {
        return Ok(());
    };
    let grammar = Grammar::load(first.grammar)?;
    let variants = grammar.variants();
    let describe = |token: Option<&Token>| match token {
        Some(Token { kind, span }) => {
            let kind = variants.get(*kind).unwrap_or(&"an error");
            let text = input.text.get(span.clone()).unwrap_or_default();
            let text: String = text.chars().take(60).collect();
            format!("{kind} at {span:?} ({text:?})")
        }
        None => "the end".into(),
    };

    let expected = first.list(input)?;
    for program in listers {
        let found = program.list(input)?;
        let difference = match program.engine {
            Engine::RustcLexer => first_foreign_boundary(&expected, &found),
            _ => (0..=expected.len())
                .find(|&i| expected.get(i) != found.get(i))
                .map(|i| (i, i)),
        };
        if let Some((ours, theirs)) = difference {
            let (ours, theirs) = (describe(expected.get(ours)), describe(found.get(theirs)));
            let (first, other) = (first.name(), program.name());
            return Err(format!("{first} gives {ours}, but {other} gives {theirs}").into());
        }
    }
    match expected.iter().find(|token| token.kind >= variants.len()) {
        Some(error) => Err(format!("the grammar gives {}", describe(Some(error))).into()),
        None => Ok(()),
    }
}

/// Finds a token that starts or ends inside one of the `finer` tokens, which tile the text.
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

fn same_checksums(input: &Input, programs: &[Program]) -> Result<()> {
    let mut expected = None;
    for program in programs
        .iter()
        .filter(|program| program.engine.follows_grammar())
    {
        let timing = program.time(input, 1)?;
        if program.engine == Engine::Lexgen && timing.allocations != Some(0) {
            return Err(format!("{} allocates while it lexes", program.name()).into());
        }
        let (first, checksum) = *expected.get_or_insert((program, timing.checksum));
        if timing.checksum != checksum {
            let (first, other) = (first.name(), program.name());
            return Err(format!("{first} and {other} give different tokens").into());
        }
    }
    Ok(())
}
