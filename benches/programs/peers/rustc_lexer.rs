// The Rust compiler's hand-written lexer. Its tokens differ from the grammar's: whitespace and comments
// are tokens, keywords are identifiers, and operators are split into single characters.

use ra_ap_rustc_lexer::{tokenize, FrontmatterAllowed, TokenKind};

fn tokens(text: &str) -> impl Iterator<Item = (TokenKind, std::ops::Range<usize>)> + '_ {
    let mut end = 0;
    tokenize(text, FrontmatterAllowed::No).map(move |token| {
        let start = end;
        end += token.len as usize;
        (token.kind, start..end)
    })
}

fn lex(text: &str) -> u64 {
    tokens(text).fold(0, |sum, (kind, span)| {
        std::hint::black_box(kind);
        harness::fold(sum, 0, span)
    })
}

fn list(text: &str, sink: harness::Sink) {
    tokens(text).for_each(|(_, span)| sink(0, span, 0));
}

fn main() {
    harness::run(&[harness::caller("consume", lex)], Some(&list));
}
