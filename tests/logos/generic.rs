//! Code that is generic over `Logos` and `Source`.

use std::fmt::Debug;

use logos::source::Chunk;
use logos::{Lexer, Logos, Source, Span, SpannedIter};

type Lexeme<'s, T> = (
    Result<T, <T as Logos<'s>>::Error>,
    <<T as Logos<'s>>::Source as Source>::Slice<'s>,
);

/// This needs no bound on the error or the slice, because the traits imply `PartialEq` and `Debug`.
#[track_caller]
pub fn check<'s, T>(source: &'s T::Source, expected: &[Lexeme<'s, T>])
where
    T: Logos<'s> + Debug + PartialEq,
    T::Extras: Default,
{
    let mut lexer = T::lexer(source);
    let mut found = Vec::new();
    while let Some(item) = lexer.next() {
        assert_eq!(source.slice(lexer.span()), Some(lexer.slice()));
        found.push((item, lexer.slice()));
    }
    assert_eq!(found, expected);
}

#[derive(Logos, Clone, Debug, PartialEq)]
enum Bit {
    #[regex("[01]")]
    Digit,
}

struct Parser<'s, T: Logos<'s>>(SpannedIter<'s, T>);

impl<'s, T: Logos<'s, Source = str, Extras = ()>> Parser<'s, T> {
    fn first_error(source: &'s str) -> Option<(Span, &'s str)> {
        let mut parser = Self(Lexer::new(source).spanned());
        let default = Some(T::Error::default());
        let (_, span) = parser
            .0
            .find(|(item, _)| item.as_ref().err().cloned() == default)?;
        Some((span, parser.0.slice()))
    }
}

#[test]
fn a_parser_over_any_token_type() {
    assert_eq!(Parser::<Bit>::first_error("01é1"), Some((2..4, "é")));
}

#[test]
fn lex_is_next() {
    let mut lexer = <Bit as Logos>::lexer("1");
    assert_eq!(Bit::lex(&mut lexer), Some(Ok(Bit::Digit)));
    assert_eq!(lexer.span(), 0..1);
}

#[test]
fn text_as_a_source() {
    let text = "a€b";
    assert_eq!(Source::len(text), 5);
    assert_eq!((text.slice(1..4), text.slice(1..3)), (Some("€"), None));
    let boundaries: Vec<_> = (0..8).filter(|&at| text.is_boundary(at)).collect();
    assert_eq!(boundaries, [0, 1, 4, 5]);
    assert_eq!([1, 2, 3, 5].map(|at| text.find_boundary(at)), [1, 4, 4, 5]);
    assert_eq!((text.read(4), text.read::<u8>(5)), (Some(b'b'), None));
    assert_eq!(text.read(0), Some(b"a\xE2"));
    assert_eq!(text.read::<&[u8; 2]>(4), None);
    assert_eq!(text.read::<&[u8; 2]>(usize::MAX), None);
    assert_eq!((<u8 as Chunk>::SIZE, <&[u8; 3] as Chunk>::SIZE), (1, 3));
}

#[test]
fn bytes_and_owners_as_sources() {
    let bytes = "€".as_bytes().to_vec();
    assert_eq!(bytes.slice(1..2), Some(&[0x82][..]));
    assert_eq!((bytes.is_boundary(3), bytes.is_boundary(4)), (true, false));
    assert_eq!((bytes.find_boundary(1), Source::len(&bytes)), (1, 3));
    assert_eq!(bytes.read(2), Some(0xAC_u8));
    assert_eq!(String::from("€").find_boundary(1), 3);
}
