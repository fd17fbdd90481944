//! The line and column of a stream's current item.

use lexgen::stream::{Step, Stream};
use lexgen::{ColumnUnit, Lexer};

#[derive(Lexer)]
#[lexer(skip r"[\r\n]")]
enum Token {
    #[token("a")]
    A,
}

#[test]
fn asking_between_the_halves_of_a_line_break_changes_nothing() {
    for (rest, expected) in [("\na", "2:1"), ("a", "2:1"), ("\r\na", "3:1")] {
        let mut stream = Stream::<Token>::new().track_positions(ColumnUnit::Characters);
        stream.push("a\r");
        while !matches!(stream.step(), Step::NeedMore) {}
        stream.position();
        stream.push(rest);
        assert!(matches!(stream.step(), Step::Item(Ok(Token::A), _)));
        assert_eq!(stream.position().to_string(), expected, "{rest:?}");
    }
}
