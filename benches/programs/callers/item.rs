// How the callers read the lexer's items. The benchmark writes what depends on the grammar:
// `TokenLexer`, `ROLES`, and the functions `kind` and `value` of a token.

use std::ops::Range;

type Item<'s> = <TokenLexer<'s> as Iterator>::Item;

/// The source is a `str` or a `[u8]`, as the grammar says.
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

/// Brackets in conditional C need not balance, so a parser's nesting has to stop somewhere.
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
