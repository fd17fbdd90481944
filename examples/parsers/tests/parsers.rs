//! Compares the four parsers with expected trees and with each other.

use lexgen_parser_examples::with_rowan::{self, Kind};
use lexgen_parser_examples::{with_chumsky, with_lalrpop, with_winnow, Expr, SyntaxError};
use rowan::SyntaxNode;

/// Parses with LALRPOP, chumsky and winnow, asserts that they agree, and returns the result.
fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    let parsed = with_lalrpop::parse(source);
    assert_eq!(with_chumsky::parse(source), parsed, "chumsky on {source:?}");
    assert_eq!(with_winnow::parse(source), parsed, "winnow on {source:?}");
    parsed
}

fn outline(expr: &Expr) -> String {
    match expr {
        Expr::Int(value) => value.to_string(),
        Expr::Name(name) => name.to_string(),
        Expr::Negate(operand) => format!("Negate({})", outline(operand)),
        Expr::Binary(left, op, right) => format!("{op:?}({}, {})", outline(left), outline(right)),
    }
}

fn lossless_outline(node: &SyntaxNode<Kind>) -> String {
    let children = node.children_with_tokens().map(|child| match child {
        rowan::NodeOrToken::Node(node) => lossless_outline(&node),
        rowan::NodeOrToken::Token(token) => format!("{:?}", token.kind()),
    });
    let children: Vec<_> = children.collect();
    format!("{:?}({})", node.kind(), children.join(" "))
}

#[test]
fn operators_bind_by_strength_and_from_the_left() {
    for (source, expected) in [
        ("1 + 2 * x", "Add(1, Multiply(2, x))"),
        ("8 - 4 - 2", "Subtract(Subtract(8, 4), 2)"),
        (
            "-a / --(b + 1)",
            "Divide(Negate(a), Negate(Negate(Add(b, 1))))",
        ),
    ] {
        assert_eq!(outline(&parse(source).unwrap()), expected);
    }
}

#[test]
fn lexical_and_syntax_errors_have_a_message_and_a_span() {
    for (source, message, span) in [
        ("1 + é", "unexpected character `é` (U+00E9)", 4..6),
        ("2 * 9223372036854775808", "invalid integer", 4..23),
        ("(1 + ) * 2", "unexpected `)`", 5..6),
        ("1 pi", "unexpected name", 2..4),
        ("(1 ", "unexpected end", 3..3),
    ] {
        let message = message.to_owned();
        assert_eq!(parse(source), Err(SyntaxError { message, span }));
    }
}

#[test]
fn the_lossless_tree_keeps_blanks_comments_and_mistakes() {
    for (source, expected) in [
        ("1-2*x", "Root(Binary(Int Minus Binary(Int Star Name)))"),
        ("1/2+3", "Root(Binary(Binary(Int Slash Int) Plus Int))"),
        (
            "\u{feff}-1 # one",
            "Root(Whitespace Negation(Minus Int) Whitespace Comment)",
        ),
        (
            "(?+",
            "Root(Group(Open Binary(Error(Unknown) Plus Error()) Error()))",
        ),
        ("1) 2", "Root(Int Error(Close Whitespace Int))"),
    ] {
        let tree = with_rowan::parse(source);
        assert_eq!(lossless_outline(&tree), expected);
        assert_eq!(tree.to_string(), source);
    }
}

#[test]
fn all_four_agree_on_every_short_text() {
    const PIECES: [&str; 8] = ["1", "x", "-", "*", "(", ")", " ", "é"];
    let mut texts = vec![String::new()];
    for _ in 0..5 {
        for text in &texts {
            let tree = with_rowan::parse(text);
            let has_error = tree.descendants().any(|node| node.kind() == Kind::Error);
            assert_eq!(has_error, parse(text).is_err(), "rowan on {text:?}");
            assert_eq!(&tree.to_string(), text);
        }
        let longer = |text: String| PIECES.map(|piece| text.clone() + piece);
        texts = texts.into_iter().flat_map(longer).collect();
    }
}
