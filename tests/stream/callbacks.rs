//! What callbacks see when the input is a stream.

use std::ops::Range;

use lexgen::stream::{Step, Stream};
use lexgen::Lexer;

use crate::support::Transcript;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = Vec<(Range<usize>, String)>)]
enum Spy {
    #[regex("[a-z]+", |lex| lex.extras.push((lex.span(), lex.remainder().to_owned())))]
    Word,
}

#[derive(Lexer, Debug, PartialEq)]
enum Counted<'s> {
    #[regex("[0-9]:", payload)]
    Payload(&'s str),
    #[token(">>", |lex| lex.give_back(1))]
    #[token(">")]
    Greater,
}

fn payload<'s>(lex: &mut Lexer<'s, Counted<'s>>) -> Option<&'s str> {
    let payload = lex.remainder().get(..lex.slice()[..1].parse().ok()?)?;
    lex.bump(payload.len());
    Some(payload)
}

fn spy(mut stream: Stream<Spy>, text: &str) -> Vec<(Range<usize>, String)> {
    for byte in text.bytes() {
        stream.push([byte]);
        while let Step::Item(..) = stream.step() {}
    }
    stream.finish();
    while let Step::Item(..) = stream.step() {}
    assert!(!stream.extras().is_empty());
    std::mem::take(stream.extras_mut())
}

#[test]
fn a_callback_runs_once_and_sees_what_has_arrived() {
    let seen = spy(Stream::new(), "one two three");
    let expected = [(0..3, " "), (4..7, " "), (8..13, "")];
    assert_eq!(seen, expected.map(|(span, rest)| (span, rest.to_owned())));
}

#[test]
fn lookahead_holds_a_callback_back() {
    let stream = Stream::with_extras(Vec::new()).lookahead(7);
    let seen = spy(stream, "one two three");
    let expected = [(0..3, " two th"), (4..7, " three"), (8..13, "")];
    assert_eq!(seen, expected.map(|(span, rest)| (span, rest.to_owned())));
}

#[test]
fn with_enough_lookahead_callbacks_move_as_in_the_whole_text() {
    let text = "3:abc>>>9:123456789>0:2:é5:abc";
    let streamed = Transcript::at_every_size(|| Stream::<Counted>::new().lookahead(9), text);
    assert_eq!(streamed, Transcript::of_whole::<Counted>(text));
}

#[test]
fn lookahead_reaches_past_the_size_limit() {
    let new = || Stream::<Counted>::new().lookahead(9).max_token_size(5);
    let transcript = Transcript::at_every_size(new, "3:abc3:def4:ghij>>>>>>>>>>");
    assert_eq!(transcript.spans(), [(0, 5), (5, 10)]);
    let message = "the token at byte 10 is longer than the limit of 5 bytes";
    assert_eq!(transcript.fault.unwrap(), message);
}

#[test]
fn lookahead_loses_no_token_before_invalid_text() {
    let new = || Stream::<Counted>::new().lookahead(9);
    let transcript = Transcript::at_every_size(new, b"1:a2:bc\xFF");
    assert_eq!(transcript.spans(), [(0, 3), (3, 7)]);
    assert_eq!(transcript.fault.unwrap(), "invalid UTF-8 at byte 7");
}
