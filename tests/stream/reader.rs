//! Lexing from `Read`.

use std::io::{self, ErrorKind, Read};

use lexgen::stream::{Reader, Stream, StreamError};

use crate::grammars::{Block, Plain};

/// A reader that returns the next scripted result for each read, and panics after the last one.
struct Script(std::vec::IntoIter<io::Result<&'static str>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let text = self.0.next().expect("one read too many")?;
        text.as_bytes().read(buffer)
    }
}

fn scripted(reads: Vec<io::Result<&'static str>>) -> Reader<Plain, Script> {
    Reader::new(Script(reads.into_iter()))
}

#[test]
fn a_reader_gives_the_items_of_the_whole_text() {
    let text = "x\n  y (\n z) é\r\n    w # note\n".repeat(8000);
    let read: Result<Vec<_>, _> = Reader::<Block, _>::new(text.as_bytes()).collect();
    let whole: Vec<_> = Block::lexer(&text).spanned().collect();
    assert!(read.unwrap() == whole);
}

#[test]
fn an_io_error_follows_the_decided_tokens() {
    let mut reader = scripted(vec![Ok("one; tw"), Err(io::Error::other("cable cut"))]);
    let first = (Ok(Plain::Word("one".into())), 0..3);
    assert_eq!(reader.next().unwrap().unwrap(), first);
    assert_eq!(reader.slice(), "one");
    assert_eq!(
        reader.next().unwrap().unwrap(),
        (Ok(Plain::Semicolon), 3..4)
    );
    let fault = reader.next().unwrap().unwrap_err();
    assert_eq!(fault.to_string(), "cannot read the input: cable cut");
    assert!(matches!(fault, StreamError::Io(error) if error.kind() == ErrorKind::Other));
    assert!(reader.next().is_none() && reader.next().is_none());
}

#[test]
fn an_interrupted_read_is_repeated_and_the_end_is_read_once() {
    let interrupted = Err(ErrorKind::Interrupted.into());
    let mut reader = scripted(vec![Ok("on"), interrupted, Ok("e"), Ok("")]);
    assert_eq!(reader.next().unwrap().unwrap().1, 0..3);
    assert!(reader.next().is_none() && reader.next().is_none());
}

#[test]
fn nothing_is_read_while_a_token_is_decided() {
    let mut reader = scripted(vec![Ok(";;")]);
    assert!(reader.next().is_some() && reader.next().is_some());
}

#[test]
fn a_reader_keeps_the_text_and_the_limit_of_its_stream() {
    let mut stream = Stream::<Plain>::new().max_token_size(100);
    stream.push(";");
    let mut reader = Reader::with_stream(stream, io::repeat(b'a'));
    assert_eq!(
        reader.next().unwrap().unwrap(),
        (Ok(Plain::Semicolon), 0..1)
    );
    let fault = reader.next().unwrap().unwrap_err();
    assert!(matches!(
        fault,
        StreamError::TokenTooLong {
            offset: 1,
            limit: 100
        }
    ));
}

#[test]
fn for_each_goes_on_where_next_stopped() {
    let cut = Err(io::Error::other("cable cut"));
    let mut reader = scripted(vec![Ok(";o"), Ok("ne;"), Ok(" tw"), cut]);
    reader.next();
    let mut spans = Vec::new();
    reader.for_each(|item| spans.push(item.ok().map(|(_, span)| span)));
    assert_eq!(spans, [Some(1..4), Some(4..5), None]);
    assert_eq!(scripted(vec![Ok("a b"), Ok("")]).count(), 2);
}
