//! INDENT, DEDENT and NEWLINE.

use lexgen::{ErrorKind, Lexer};

macro_rules! language {
    ($name:ident, $($options:tt)*) => {
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(skip r"[ \t\x0C]+", skip r"\\\n", extras = usize, $($options)*)]
        enum $name {
            #[regex("[a-z]+", |lex| lex.extras += 1)]
            Name,
            #[lexer(comment)]
            #[regex(r"#[^\r\n]*")]
            Comment,
            #[lexer(open)]
            #[token("(")]
            Open,
            #[lexer(close)]
            #[token(")")]
            Close,
            #[lexer(newline)]
            #[regex(r"\r\n?|\n")]
            Newline,
            #[lexer(indent)]
            Indent,
            #[lexer(dedent)]
            Dedent,
            #[lexer(end)]
            End,
        }
    };
}

language!(Token,);
language!(FourWide, tab_width = 4);

/// Lexes `text`, and shows indents as `{`, dedents as `}`, newlines as `;`, errors as `!`
/// and the end as `$`.
fn outline(text: &str) -> String {
    let symbol = |(item, span): (Result<Token, _>, std::ops::Range<usize>)| match item {
        Ok(Token::Indent) => "{",
        Ok(Token::Dedent) => "}",
        Ok(Token::Newline) => ";",
        Ok(Token::End) => "$",
        Ok(_) => &text[span],
        Err(_) => "!",
    };
    Token::lexer(text).spanned().map(symbol).collect()
}

fn errors(text: &str) -> Vec<(ErrorKind, String)> {
    let errors = Token::lexer(text).filter_map(Result::err);
    (errors.map(|error| (error.kind(), error.located(text).to_string()))).collect()
}

#[test]
fn layouts() {
    let cases = [
        ("", "$"),
        ("\n  \n", "$"),
        ("a\n  b\n    c\nd\n", "a;{b;{c;}}d;$"),
        ("a\r\n  b\r  c\r\n", "a;{b;c;}$"),
        ("a\n  b", "a;{b;}$"),
        ("a\n  b\n      ", "a;{b;}$"),
        ("\u{feff}  a\nb", "{a;}b;$"),
        ("a\n  b\n\n \n      \n  c", "a;{b;c;}$"),
        ("a\n  b #x\n#y\n     #z\n  c\n#w", "a;{b#x;#y#zc;#w}$"),
        ("a(\n      b(\n c)\n)\n  d", "a(b(c));{d;}$"),
        ("a\n  (\nb)\nc", "a;{(b);}c;$"),
        (")\n  a", ");{a;}$"),
        ("a\n  (b\n", "a;{(b;}$"),
        ("a \\\n      b\nc", "ab;c;$"),
        ("a\n\tb\n\t c\n\td", "a;{b;{c;}d;}$"),
        ("a\n  b\n  \x0Cc", "a;{b;}c;$"),
        ("a\n  ?\nb", "a;{!;}b;$"),
    ];
    for (text, expected) in cases {
        assert_eq!(outline(text), expected, "{text:?}");
    }
}

#[test]
fn layout_tokens_are_empty_but_for_a_real_line_break() {
    let spans: Vec<_> = (Token::lexer("a\r\n  b\nc").spanned().map(|(_, span)| span)).collect();
    assert_eq!(
        spans,
        [0..1, 1..3, 5..5, 5..6, 6..7, 7..7, 7..8, 8..8, 8..8]
    );
}

#[test]
fn blanks_that_are_tokens_are_measured_too() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Kind {
        #[token("a")]
        A,
        #[lexer(comment)]
        #[token(" ")]
        Blank,
        #[lexer(newline)]
        #[token("\n")]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    use Kind::{Blank, Dedent, Indent, Newline, A};

    let tokens: Vec<_> = Kind::lexer(" a\n  a").flatten().collect();
    let expected = [
        Blank, Indent, A, Newline, Blank, Blank, Indent, A, Newline, Dedent, Dedent,
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn a_callback_runs_once_after_an_indent() {
    let mut lexer = Token::lexer("a\n b\n  c\nd");
    assert!(lexer.by_ref().all(|item| item.is_ok()));
    assert_eq!(lexer.extras, 4);
}

#[test]
fn an_inconsistent_dedent_is_one_error() {
    let text = "a\n    b\n  c\n  d\ne";
    assert_eq!(outline(text), "a;{b;!c;d;}e;$");
    let message = "3:3: the indentation matches no enclosing block's";
    assert_eq!(errors(text), [(ErrorKind::Indentation, message.into())]);
}

#[test]
fn tabs_are_ambiguous_without_a_width() {
    for text in ["a\n\tb\n        c", "a\n    b\n\tc"] {
        let message = "the indentation mixes tabs and spaces ambiguously";
        let found = errors(text);
        assert!(matches!(&found[..], [(ErrorKind::Indentation, m)] if m.ends_with(message)));
    }
    let tokens: Result<Vec<_>, _> = FourWide::lexer("a\n    b\n\tc\n  \td").collect();
    let indents = tokens
        .unwrap()
        .into_iter()
        .filter(|&t| t == FourWide::Indent);
    assert_eq!(indents.count(), 1);
}

#[test]
fn depth_and_width_are_limited() {
    let stairs = |steps| {
        (0..=steps)
            .map(|n| " ".repeat(n) + "a\n")
            .collect::<String>()
    };
    let wide = |columns| format!("a\n{}b", " ".repeat(columns));
    assert_eq!(
        (errors(&stairs(100)), errors(&wide(65_534))),
        (vec![], vec![])
    );
    for text in [stairs(101), wide(65_535), wide(70_000)] {
        assert!(matches!(errors(&text)[..], [(ErrorKind::TooDeep, _)]));
    }
}

#[test]
fn random_trees_come_back_from_their_text() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..300 {
        let (mut text, mut expected) = (String::from("a\n"), String::from("a;"));
        let mut widths = vec![0];
        for _ in 0..random.usize(..20) {
            let kept = random.usize(1..=widths.len());
            if random.bool() {
                widths.push(widths[widths.len() - 1] + random.usize(1..5));
                expected += "{";
            } else {
                expected += &"}".repeat(widths.drain(kept..).count());
            }
            text += &(" ".repeat(random.usize(..9)) + "\n").repeat(random.usize(..2));
            text += &(" ".repeat(widths[widths.len() - 1]) + "a\n");
            expected += "a;";
        }
        assert_eq!(
            outline(&text),
            expected + &"}".repeat(widths.len() - 1) + "$"
        );
    }
}

#[test]
fn indents_pair_up_and_rewind_in_any_text() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..500 {
        let pieces = [
            "\n", "\n ", "\n   ", "\t", " ", "a", "a", "(", ")", "#", "?",
        ];
        let text: String = (0..20).map(|_| random.choice(pieces).unwrap()).collect();
        let depth = outline(&text).chars().try_fold(0_usize, |depth, symbol| {
            (depth + usize::from(symbol == '{')).checked_sub(usize::from(symbol == '}'))
        });
        assert_eq!(depth, Some(0), "{text:?}");

        let mut lexer = Token::lexer(&text).spanned();
        lexer.nth(random.usize(..8));
        let checkpoint = lexer.checkpoint();
        let rest: Vec<_> = lexer.by_ref().collect();
        lexer.rewind(checkpoint);
        assert!(lexer.eq(rest), "{text:?}");
    }
}
