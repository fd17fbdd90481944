//! Rules of equal priority. logos 0.13 gives these results, and later versions refuse the rules.

use logos::Logos;

use crate::generic::check;

/// Checks that `$winner` beats `$loser` on `$text`, whichever is declared first.
macro_rules! beats {
    ($winner:meta, $loser:meta, $text:literal) => {{
        #[derive(Logos, Debug, PartialEq)]
        enum First {
            #[$winner]
            Winner,
            #[$loser]
            Loser,
        }
        #[derive(Logos, Debug, PartialEq)]
        enum Last {
            #[$loser]
            Loser,
            #[$winner]
            Winner,
        }
        check($text, &[(Ok(First::Winner), $text)]);
        check($text, &[(Ok(Last::Winner), $text)]);
    }};
}

#[test]
fn a_literal_beats_a_class() {
    beats!(regex("x+"), regex("[a-z]+"), "xx");
    beats!(regex(r"\x78+"), regex("[a-z]+"), "xx");
    beats!(regex("é+"), regex("[à-ü]+"), "é");
    beats!(regex("x{2}"), regex("[a-z][a-z]"), "xx");
    beats!(regex("x{1,}"), regex("[a-z]+"), "xx");
    beats!(token("x"), regex("[a-z]+"), "x");
}

#[test]
fn the_spelling_says_what_is_a_class() {
    beats!(regex("(x|y)+"), regex("[a-z]+"), "xx");
    beats!(regex("x+"), regex("[x]+"), "xx");
    beats!(regex("x+"), regex("(x|[yz])+"), "xx");
}

#[test]
fn a_letter_in_any_case_is_a_class() {
    beats!(regex("x+"), regex("(?i)x+"), "xx");
    beats!(regex("é+"), regex("é+", ignore(case)), "é");
    beats!(regex("(?i:a)b"), regex("(?i)ab"), "ab");
    beats!(regex("(?i)1+"), regex("[0-9]+"), "11");
    beats!(token("ab"), token("ab", ignore(case)), "ab");
    beats!(regex("a[a-z]"), token("ab", ignore(case)), "ab");
    beats!(token("a1", ignore(case)), regex("[a-z][0-9]"), "a1");
}

#[test]
fn a_letter_in_any_ascii_case_is_a_literal() {
    beats!(regex("x+", ignore(ascii_case)), regex("[a-z]+"), "xx");
    beats!(token("ab", ignore(ascii_case)), regex("a[a-z]"), "ab");
}

#[test]
fn a_given_priority_counts_in_full() {
    beats!(regex("[x-y]+", priority = 2), regex("[a-z]+"), "xx");
}

#[test]
fn skip_rules_and_subpatterns_take_part() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern x = "x")]
    #[logos(skip "[a-z]+")]
    #[logos(skip "0+")]
    enum Token {
        #[regex("(?&x)+")]
        Xs,
        #[regex("[0-9]+")]
        Number,
    }
    check(
        "ab00xx12",
        &[(Ok(Token::Xs), "xx"), (Ok(Token::Number), "12")],
    );
}

#[test]
fn three_rules() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z][a-z]")]
        Classes,
        #[regex("x[a-z]")]
        Mixed,
        #[regex("xy")]
        Literals,
    }
    use Token::*;
    check(
        "xyxzzz",
        &[(Ok(Literals), "xy"), (Ok(Mixed), "xz"), (Ok(Classes), "zz")],
    );
}
