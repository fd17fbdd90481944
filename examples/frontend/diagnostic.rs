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
        // Spans count a byte-order mark and the lexer ends a line at a lone CR. The renderer would
        // give the first a column, and take no notice of the second.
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
