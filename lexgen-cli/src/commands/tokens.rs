//! `lexgen tokens`: the lexemes of an input, as a table or as JSON lines.

use std::ops::Range;
use std::path::Path;

use lexgen::{ColumnUnit, LineIndex, Position};
use lexgen_core::{LexemeKind, ModeId};
use unicode_width::UnicodeWidthStr;

use crate::arguments::{TokenFormat, Tokens};
use crate::failure::{counted, Failure, Result};
use crate::input::Input;
use crate::lexer::{Lexer, Meaning};
use crate::output::{note, Output};
use crate::{columns, escape};

pub fn run(arguments: &Tokens, out: &mut Output) -> Result<()> {
    let scan = &arguments.scan;
    let path = arguments.input.as_deref().unwrap_or(Path::new("-"));
    if arguments.text.is_none() && path == Path::new("-") && scan.definition.file == path {
        let message = "the Rust file and the input cannot both be standard input";
        return Err(Failure::unusable(message));
    }
    let lexer = Lexer::load(&scan.definition)?;
    let first_mode = lexer.mode(scan.mode.as_deref())?.unwrap_or(ModeId::FIRST);
    let input = match &arguments.text {
        Some(text) => Input::inline(text),
        None => Input::read(path)?,
    };
    let (name, reads_bytes) = (input.name.clone(), lexer.inspection.reads_bytes());
    let source = input.for_lexer(scan.encoding, reads_bytes)?;
    note("callbacks do not run, and no indentation or end tokens are added");

    let lines = LineIndex::new(&source);
    let unit = if reads_bytes {
        ColumnUnit::Bytes
    } else {
        ColumnUnit::Characters
    };
    let table = Table::new(&lexer, &lines, source.len());
    if arguments.format == TokenFormat::Table {
        out.line(table.header());
    }
    let (mut error_count, mut first_error) = (0, None);
    let mut scanner = lexer.inspection.dfa().scan(&source).in_mode(first_mode);
    while let Some(lexeme) = scanner.next() {
        let meaning = lexer.meaning(&lexeme, &source);
        let position = || lines.position(lexeme.span.start, unit);
        if let Meaning::Error(message) = &meaning {
            error_count += 1;
            first_error.get_or_insert_with(|| format!("{}: {}", position(), escape::line(message)));
        }
        if !out.is_open() || matches!(meaning, Meaning::Skip(_)) && !arguments.skips {
            continue;
        }
        let row = Row {
            position: position(),
            text: &source[lexeme.span.clone()],
            has_callback: matches!(lexeme.kind, LexemeKind::Token(rule) | LexemeKind::Skip(rule)
                if lexer.inspection.grammar().rule(rule).has_callback()),
            span: lexeme.span,
            mode: lexer.mode_name(scanner.latest_mode()),
            meaning,
        };
        out.line(match arguments.format {
            TokenFormat::Table => table.row(&row),
            TokenFormat::Json => json(&row),
        });
    }
    first_error.map_or(Ok(()), |first| {
        let errors = counted(error_count, "lexical error");
        Err(Failure::ErrorsFound(format!(
            "{errors} in {name}, the first at {first}"
        )))
    })
}

struct Row<'a> {
    position: Position,
    span: Range<usize>,
    mode: Option<&'a str>,
    meaning: Meaning<'a>,
    text: &'a [u8],
    has_callback: bool,
}

/// The output table. Its column widths are computed before the scan, so that each row can be written
/// as soon as its lexeme is found.
struct Table {
    titles: Vec<String>,
    widths: Vec<usize>,
}

impl Table {
    fn new(lexer: &Lexer, lines: &LineIndex<'_>, length: usize) -> Self {
        let digits = |number: usize| number.to_string().len();
        let spans = (1..).map_while(|line| lines.line_span(line));
        let (count, longest) = spans.fold((0, 0), |(n, most), span| (n + 1, span.len().max(most)));
        let width = |name: &str| escape::line(name).width();
        let modes = lexer.inspection.modes().map(|(_, name)| width(name));
        let rules = lexer.inspection.rules().map(|rule| width(rule.name()));
        let columns = [
            ("AT", Some(digits(count) + 1 + digits(longest + 1))),
            ("SPAN", Some(2 * digits(length) + 2)),
            ("MODE", modes.max()),
            ("TOKEN", rules.chain(["(error)".len()]).max()),
        ];
        let present = |(title, width): (&str, Option<usize>)| {
            Some((title.to_owned(), width?.max(title.len())))
        };
        let (mut titles, widths): (Vec<_>, _) = columns.into_iter().filter_map(present).unzip();
        titles.push("TEXT".to_owned());
        Self { titles, widths }
    }

    fn header(&self) -> String {
        columns::row(&self.titles, &self.widths)
    }

    fn row(&self, row: &Row<'_>) -> String {
        let (name, message) = match &row.meaning {
            Meaning::Token(name) => (*name, None),
            Meaning::Skip(_) => ("(skip)", None),
            Meaning::Error(message) => ("(error)", Some(escape::line(message))),
        };
        let mut cells = vec![row.position.to_string(), format!("{:?}", row.span)];
        cells.extend(row.mode.map(escape::line));
        cells.extend([escape::line(name), escape::quoted(row.text)]);
        cells.extend(message);
        cells.extend(row.has_callback.then(|| "(callback)".to_owned()));
        columns::row(&cells, &self.widths)
    }
}

fn json(row: &Row<'_>) -> String {
    let (kind, key, value) = match &row.meaning {
        Meaning::Token(name) => ("token", "name", *name),
        Meaning::Skip(name) => ("skip", "name", *name),
        Meaning::Error(message) => ("error", "message", message.as_str()),
    };
    let mut fields = vec![("kind", escape::json(kind)), (key, escape::json(value))];
    fields.push(match std::str::from_utf8(row.text) {
        Ok(text) => ("text", escape::json(text)),
        Err(_) => ("bytes", format!("{:?}", row.text).replace(' ', "")),
    });
    let numbers = [
        ("start", row.span.start),
        ("end", row.span.end),
        ("line", row.position.line),
        ("column", row.position.column),
    ];
    fields.extend(numbers.map(|(key, number)| (key, number.to_string())));
    fields.extend(row.mode.map(|mode| ("mode", escape::json(mode))));
    let fields = fields
        .iter()
        .map(|(key, value)| format!("\"{key}\":{value}"));
    format!("{{{}}}", Vec::from_iter(fields).join(","))
}
