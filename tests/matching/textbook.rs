//! Typical lexers from compiler courses.

use lexgen::Lexer;

use crate::texts;

#[derive(Lexer, Debug)]
#[lexer(skip r"[ \t\n]+")]
enum Token {
    #[regex("[a-z][a-z0-9_]*")]
    Id,
    #[token("if")]
    If,
    #[token("for")]
    For,
    #[regex("[0-9]+")]
    Num,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)(E[+-]?[0-9]+)?")]
    Real,
    #[token("=")]
    Eq,
    #[token("<")]
    Lt,
    #[token("<=")]
    Le,
    #[token("<>")]
    Ne,
    #[token(">")]
    Gt,
    #[regex("##(#?[^#])*##")]
    Comment,
}

#[test]
fn keywords_and_identifiers() {
    assert_eq!(texts::<Token>("if8"), "Id(if8)");
    assert_eq!(texts::<Token>("if 89"), "If(if) Num(89)");
    assert_eq!(
        texts::<Token>("ifo = ford_trimotor"),
        "Id(ifo) Eq(=) Id(ford_trimotor)"
    );
    assert_eq!(texts::<Token>("i fo for"), "Id(i) Id(fo) For(for)");
}

#[test]
fn relational_operators() {
    assert_eq!(texts::<Token>("< <= <>"), "Lt(<) Le(<=) Ne(<>)");
    assert_eq!(
        texts::<Token>("<<=<>=< >"),
        "Lt(<) Le(<=) Ne(<>) Eq(=) Lt(<) Gt(>)"
    );
}

#[test]
fn reals() {
    assert_eq!(
        texts::<Token>("3. .5 1.5E-3"),
        "Real(3.) Real(.5) Real(1.5E-3)"
    );
    assert_eq!(texts::<Token>("1.2.3"), "Real(1.2) Real(.3)");
    assert_eq!(
        texts::<Token>("1.5E-"),
        "Real(1.5) Unexpected(E) Unexpected(-)"
    );
    assert_eq!(texts::<Token>(". 5"), "Unterminated(.) Num(5)");
}

#[test]
fn comments_that_allow_a_single_hash() {
    assert_eq!(
        texts::<Token>("## a # b ## c"),
        "Comment(## a # b ##) Id(c)"
    );
    assert_eq!(
        texts::<Token>("####x##y##"),
        "Comment(####) Id(x) Comment(##y##)"
    );
    assert_eq!(texts::<Token>("## a #"), "Unterminated(## a #)");
}

#[test]
fn identifiers_without_doubled_or_trailing_underscores() {
    #[derive(Lexer, Debug)]
    enum Ada {
        #[regex("[a-z](_?[a-z0-9])*")]
        Id,
    }
    assert_eq!(texts::<Ada>("a_b_1"), "Id(a_b_1)");
    assert_eq!(texts::<Ada>("ab_"), "Id(ab) Unexpected(_)");
    assert_eq!(
        texts::<Ada>("a__b"),
        "Id(a) Unexpected(_) Unexpected(_) Id(b)"
    );
}
