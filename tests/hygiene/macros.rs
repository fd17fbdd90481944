//! Enums that `macro_rules!` generates from fragments of every kind.

use lexgen::Lexer;

use crate::tokens;

fn length<'s, T: lexgen::Lex<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> usize {
    lexer.slice().len()
}

#[test]
fn literals_and_callbacks_as_fragments() {
    macro_rules! lexer {
        ($vis:vis $name:ident, $skip:literal, $text:expr, $pattern:tt, $priority:literal,
         $closure:expr, $path:path, $field:ty, $function:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip $skip, skip($text, priority = $priority, allow_unreachable), extras = $field)]
            #[lexer(subpattern letters = $pattern)]
            $vis enum $name {
                #[token($text)]
                Text,
                #[regex("(?&letters)", $closure)]
                #[regex("[0-9]+", $path)]
                #[regex("=+", callback = $function)]
                Value($field),
            }
        };
    }
    lexer!(pub Token, " ", "!", "[a-z]+", -1, |lex| lex.slice().len() * 10, length, usize, length);
    use Token::{Text, Value};
    assert_eq!(
        tokens::<Token>("! ab 123=="),
        [Text, Value(20), Value(3), Value(2)]
    );
}

#[test]
fn fragments_in_a_closure_keep_their_bounds() {
    macro_rules! lexer {
        ($negative:expr, $range:expr, $closure:expr, $pattern:pat, $type:ty) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                #[token("a", |_| $negative.pow(2))]
                #[token("b", |_| $range.sum::<i32>())]
                #[token("c", |_| $closure(1) * 2)]
                #[token("d", |_| match -2 { $pattern => 0, $negative..=0 => 1, _ => 2 })]
                #[token("e", |_| { let number: $type = &3; *number })]
                Value(i32),
            }
        };
    }
    lexer!(-3_i32, 1..5, |n: i32| n + 1, 7 | 9, &i32);
    assert_eq!(tokens::<Token>("abcde"), [9, 10, 4, 1, 3].map(Token::Value));
}

#[deny(dead_code)]
mod private {
    macro_rules! lexer {
        ($name:ident) => {
            #[derive(lexgen::Lexer)]
            #[lexer(modes(First, Unused))]
            pub enum $name {
                #[token("a")]
                A,
            }
        };
    }
    lexer!(Token);
}

#[test]
fn unused_generated_items_raise_no_warning() {
    assert_eq!(private::Token::lexer("aa").count(), 2);
}

#[test]
fn whole_attributes_and_pieces_of_closures_as_fragments() {
    macro_rules! lexer {
        ($(#[$rule:meta] $variant:ident)*; $lex:ident => $body:expr; $life:lifetime; $mode:ident; $utf8:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(lifetime = $life, modes(First, $mode), utf8 = $utf8)]
            enum Token<$life> {
                $(#[$rule] $variant,)*
                #[regex("[0-9]+", |$lex| $body * 2, switch = $mode)]
                Doubled(usize),
                #[regex(".+", mode = $mode)]
                Rest(&$life str),
            }
        };
    }
    lexer!(#[token("a")] A #[regex("b+")] B; it => it.slice().len() + 1; 'text; Second; true);
    let expected = [Token::A, Token::B, Token::Doubled(6), Token::Rest("a")];
    assert_eq!(tokens::<Token>("abb12a"), expected);
}
