//! Rules with identical callbacks share generated code. That must not change their results.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", modes(Outer, Inner))]
enum Token {
    #[regex("[0-9]+", lexgen::parse)]
    Byte(u8),
    #[regex("[+][0-9]+", lexgen::parse, name = "offset")]
    Offset(u8),
    #[regex("-[0-9]+", lexgen::parse)]
    Negative(i8),
    #[token("<", |lex| lex.span().start, push = Inner)]
    Open(usize),
    #[token(">", |lex| lex.span().start, mode = Inner, pop)]
    Close(usize),
    #[token("=", |lex| lex.span().start, mode = _)]
    Equals(usize),
}

#[test]
fn each_rule_keeps_its_variant_its_name_and_its_mode_change() {
    let items =
        Token::lexer("1 +2 -3 256 +256 -256 <=>4").map(|item| item.map_err(|e| e.to_string()));
    let invalid = |name| Err(format!("invalid {name}"));
    let expected = [
        Ok(Token::Byte(1)),
        Ok(Token::Offset(2)),
        Ok(Token::Negative(-3)),
        invalid("Byte"),
        invalid("offset"),
        invalid("Negative"),
        Ok(Token::Open(22)),
        Ok(Token::Equals(23)),
        Ok(Token::Close(24)),
        Ok(Token::Byte(4)),
    ];
    assert_eq!(items.collect::<Vec<_>>(), expected);
}

#[test]
fn callbacks_that_only_look_equal_stay_apart() {
    macro_rules! lexer {
        ($sum:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                #[token("a", |_| $sum * 2)]
                #[token("b", |_| 1 + 2 * 2)]
                Value(u32),
            }
        };
    }
    lexer!(1 + 2);
    let values: Vec<_> = Token::lexer("ab").flatten().collect();
    assert_eq!(values, [Token::Value(6), Token::Value(5)]);
}
