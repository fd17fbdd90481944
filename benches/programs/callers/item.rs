// Helpers with which the callers read the lexer's items. The benchmark generates the parts that depend
// on the grammar: `TokenLexer`, `ROLES`, and the functions `kind` and `value`.

use std::ops::Range;

type Item<'s> = <TokenLexer<'s> as Iterator>::Item;

/// Creates the lexer. Its source is a `str` or a `[u8]`, depending on the grammar.
#[inline(always)]
fn lexer(text: &str) -> TokenLexer<'_> {
    Token::lexer(text.as_ref())
}

/// What a kind of token means to a parser.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Open,
    Close,
    Separator,
    Other,
    End,
}

/// A limit on the parsers' nesting. Brackets in C with `#if`s need not balance.
const MAX_DEPTH: u32 = 200;

#[inline(always)]
fn role(item: &Item) -> Role {
    match item {
        Ok(token) => ROLES[kind(token) as usize],
        Err(_) => Role::Other,
    }
}

/// Adds an item's kind, span and value to a checksum.
#[inline(always)]
fn fold_item(sum: u64, item: &Item, span: Range<usize>) -> u64 {
    let (kind, value) = match item {
        Ok(token) => (kind(token), value(token).bits()),
        Err(_) => (harness::ERROR, 0),
    };
    harness::fold(sum, kind, span).wrapping_add(value)
}
