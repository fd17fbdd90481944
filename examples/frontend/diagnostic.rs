//! Errors, shown as source snippets with carets.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::ast::Span;
use crate::console::Input;

pub struct Diagnostic {
    pub message: String,
    pub span: Span,
}

impl Diagnostic {
    pub fn new(message: String, span: &Span) -> Self {
        let span = span.clone();
        Self { message, span }
    }

    pub fn render(&self, input: &Input) -> String {
        // The renderer would give a byte-order mark a column, and would not end a line at a lone CR as
        // the lexer does. So remove the mark, shift the span to match, and replace each lone CR with LF.
        let text = input.text.strip_prefix('\u{feff}').unwrap_or(&input.text);
        let mark = input.text.len() - text.len();
        let lines: Vec<_> = text.split("\r\n").map(|s| s.replace('\r', "\n")).collect();
        let snippet = Snippet::source(lines.join("\r\n"))
            .path(&input.name)
            .annotation(AnnotationKind::Primary.span(self.span.start - mark..self.span.end - mark));
        let report = [Level::ERROR.primary_title(&self.message).element(snippet)];
        Renderer::plain().render(&report) + "\n"
    }
}
