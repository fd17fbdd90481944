// A complete task: a JSON parser that builds values. It uses the JSON grammar whose tokens carry values.

use std::borrow::Cow;
use std::ops::Range;
use std::str::Chars;

enum Json<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'s, str>),
    Array(Vec<Json<'s>>),
    Object(Vec<(Cow<'s, str>, Json<'s>)>),
}

/// The error is the span of the unexpected token.
type Parsed<T> = Result<T, Range<usize>>;

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
}

impl<'s> Parser<'s> {
    fn next(&mut self) -> Parsed<Token<'s>> {
        match self.lexer.next() {
            Some(Ok(token)) => Ok(token),
            _ => self.unexpected(),
        }
    }

    fn unexpected<T>(&self) -> Parsed<T> {
        Err(self.lexer.span())
    }

    fn document(&mut self) -> Parsed<Json<'s>> {
        let first = self.next()?;
        let value = self.value(first)?;
        match self.lexer.next() {
            None => Ok(value),
            Some(_) => self.unexpected(),
        }
    }

    fn value(&mut self, first: Token<'s>) -> Parsed<Json<'s>> {
        match first {
            Token::Null => Ok(Json::Null),
            Token::True => Ok(Json::Bool(true)),
            Token::False => Ok(Json::Bool(false)),
            Token::Number(number) => Ok(Json::Number(number)),
            Token::String(literal) => Ok(Json::String(unquote(literal))),
            Token::LBracket => self.array(),
            Token::LBrace => self.object(),
            _ => self.unexpected(),
        }
    }

    fn array(&mut self) -> Parsed<Json<'s>> {
        let mut elements = Vec::new();
        let mut token = self.next()?;
        if let Token::RBracket = token {
            return Ok(Json::Array(elements));
        }
        loop {
            elements.push(self.value(token)?);
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::RBracket => return Ok(Json::Array(elements)),
                _ => return self.unexpected(),
            }
        }
    }

    fn object(&mut self) -> Parsed<Json<'s>> {
        let mut members = Vec::new();
        let mut token = self.next()?;
        if let Token::RBrace = token {
            return Ok(Json::Object(members));
        }
        loop {
            let Token::String(key) = token else {
                return self.unexpected();
            };
            let Token::Colon = self.next()? else {
                return self.unexpected();
            };
            let first = self.next()?;
            members.push((unquote(key), self.value(first)?));
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::RBrace => return Ok(Json::Object(members)),
                _ => return self.unexpected(),
            }
        }
    }
}

/// Decodes a string literal. The lexer has already checked its escapes.
fn unquote(literal: &str) -> Cow<'_, str> {
    let content = &literal[1..literal.len() - 1];
    if !content.contains('\\') {
        return Cow::Borrowed(content);
    }
    // `\u` escapes are UTF-16 code units, and two of them may form one character.
    let mut units = Vec::new();
    let mut characters = content.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => units.push(escaped_unit(&mut characters)),
            _ => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
        }
    }
    Cow::Owned(String::from_utf16_lossy(&units))
}

/// Decodes the escape after a backslash.
fn escaped_unit(characters: &mut Chars) -> u16 {
    match characters.next().unwrap_or_default() {
        'b' => 0x08,
        't' => 0x09,
        'n' => 0x0A,
        'f' => 0x0C,
        'r' => 0x0D,
        'u' => {
            let digits = characters.take(4).filter_map(|digit| digit.to_digit(16));
            digits.fold(0, |unit, digit| unit * 16 + digit as u16)
        }
        other => other as u16,
    }
}

impl harness::Outcome for Json<'_> {
    fn checksum(&self) -> u64 {
        let mix = |sum: u64, part: u64| sum.rotate_left(7).wrapping_mul(31).wrapping_add(part);
        let hash = |text: &str| values::Value::Text(text).hash();
        // The small constants distinguish the types.
        match self {
            Self::Null => 1,
            Self::Bool(truth) => mix(2, u64::from(*truth)),
            Self::Number(number) => mix(3, number.to_bits()),
            Self::String(text) => mix(4, hash(text)),
            Self::Array(elements) => elements.iter().map(Self::checksum).fold(5, mix),
            Self::Object(members) => members
                .iter()
                .map(|(key, value)| mix(hash(key), value.checksum()))
                .fold(6, mix),
        }
    }
}

fn parse(text: &str) -> Json<'_> {
    let lexer = Token::lexer(text);
    Parser { lexer }.document().expect("the input is JSON")
}

fn main() {
    harness::run(&[harness::caller("json", parse)], None);
}
