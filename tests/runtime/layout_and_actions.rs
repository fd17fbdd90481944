//! Indentation is computed from the result of a rule's callback, and every action runs exactly once.

use lexgen::{Filter, Lexer};

use crate::items;

#[test]
fn text_that_a_callback_always_skips_leaves_a_line_blank() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("#[^\n]*", lexgen::skip)]
        #[regex("%[^\n]*", |_| lexgen::Skip)]
        #[regex(";[^\n]*", |_| Some(lexgen::Skip))]
        Comment,
        #[lexer(newline)]
        #[token("\n")]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    assert_eq!(
        items::<Token>("a\n  # x\n % y\n   ; z\nb\n"),
        "Word Newline Word Newline"
    );
}

#[test]
fn a_line_break_that_is_not_yielded_runs_its_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +", extras = usize)]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras + 1)]
        Word(usize),
        #[lexer(open)]
        #[token("(")]
        Open,
        #[lexer(close)]
        #[token(")")]
        Close,
        #[lexer(newline)]
        #[token("\n", |lex| lex.extras += 1)]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    let expected = "Word(1) Newline Word(4) Open Word(5) Close Newline Word(6) Newline";
    assert_eq!(items::<Token>("a\n\n\nb(\nc)\nd"), expected);
}

#[test]
fn a_line_break_that_is_not_yielded_changes_the_mode() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Note), skip " +", skip("#", push = Note), skip("[^\n]+", mode = Note))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[lexer(newline)]
        #[token("\n")]
        #[token("\n", mode = Note, pop)]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    assert_eq!(
        items::<Token>("a # x\n# y\nb\nc\n"),
        "Word Newline Word Newline Word Newline"
    );
}

#[derive(Lexer, Debug)]
#[lexer(skip " +")]
enum Swapping {
    #[regex("[a-z]+", |lex| match lex.slice() {
        "begin" => Swapping::Open,
        "end" => Swapping::Close,
        "rem" => Swapping::Comment,
        "then" => Swapping::Newline,
        _ => Swapping::Word,
    })]
    #[regex("[0-9]", |lex| if lex.slice() == "0" { Filter::Skip } else { Filter::Emit(()) })]
    Word,
    #[lexer(open)]
    #[token("(")]
    Open,
    #[lexer(close)]
    #[token(")")]
    Close,
    #[lexer(comment)]
    #[token("#")]
    Comment,
    #[lexer(newline)]
    #[token("\n")]
    #[token("\n>", |lex| lex.bump(lex.remainder().find(|c| c != ' ').unwrap_or(0)))]
    #[token("\n  <", |lex| lex.give_back(2))]
    Newline,
    #[token("<")]
    Less,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

#[test]
fn a_swapped_token_counts_as_what_it_has_become() {
    assert_eq!(
        items::<Swapping>("begin\n  a\nend"),
        "Open Word Close Newline"
    );
    assert_eq!(
        items::<Swapping>("a\nrem\nb"),
        "Word Newline Comment Word Newline"
    );
    assert_eq!(
        items::<Swapping>("a then b"),
        "Word Newline Indent Word Newline Dedent"
    );
}

#[test]
fn blanks_that_a_callback_bumps_or_gives_back_count_once() {
    let expected = "Word Newline Indent Word Newline Less Newline Word Newline Dedent";
    assert_eq!(items::<Swapping>("a\n>  b\n  <\n  c"), expected);
}

#[test]
fn a_callback_that_may_yield_decides_the_blocks_even_if_it_skips() {
    assert_eq!(items::<Swapping>("a\n0\nb"), "Word Newline Word Newline");
    assert_eq!(
        items::<Swapping>("a\n  0\nb"),
        "Word Newline Indent Dedent Word Newline"
    );
}

#[test]
fn morphing_in_the_middle_of_a_line_starts_no_line() {
    #[derive(Lexer)]
    enum Quoted {
        #[regex("'[^']*'")]
        Text,
    }
    let after_text = |source| {
        let mut lexer = Quoted::lexer(source);
        lexer.next();
        let tokens = lexer.morph::<Swapping>().flatten();
        format!("{:?}", tokens.collect::<Vec<_>>())
    };
    assert_eq!(
        after_text("'s' a\n b"),
        "[Word, Newline, Indent, Word, Newline, Dedent]"
    );
    assert_eq!(after_text("'s'\n"), "[Newline]");

    #[derive(Lexer)]
    enum Header {
        #[regex("---\n ?")]
        Rule,
    }
    let mut header = Header::lexer("---\n  a\n  b");
    header.next();
    let tokens: Vec<_> = header.morph::<Swapping>().flatten().collect();
    assert_eq!(
        format!("{tokens:?}"),
        "[Indent, Word, Newline, Word, Newline, Dedent]"
    );
}
