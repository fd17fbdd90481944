//! Small grammars that together use every feature of `docs/reference.md` that affects lexing. Each has a
//! list `PIECES`, from which its inputs are built.

/// Trailing contexts, anchors, lazy and nested rules, captures, and errors that contain offsets.
pub mod patterns {
    use lexgen::Lexer;

    #[rustfmt::skip]
    pub const PIECES: &[&str] = &[
        "a", "if", "IF", "é", "É", "1", "300", ".", "..", " ", "\n", "\r", "(", ")", "/", "*", "/*",
        "*/", "{-", "-}", "<!", "!>", "#", "$", "\"", "\\", "@", "?", "\u{feff}", ";",
    ];

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"[ \r\n]+", skip r"(?s)/\*.*?\*/", skip(nested("{-", "-}")), display)]
    #[lexer(subpattern word = "[a-zé]+", ignore(ascii_case), kind = Kind)]
    pub enum Token {
        #[token("if")]
        #[token("é", ignore(case))]
        Keyword,
        #[regex("(?&word)", name = "word", ignore(none))]
        Word,
        #[regex("(?&word)", followed_by = r"\s*\(", priority = 1)]
        Callee,
        #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
        Real,
        #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
        Length { value: u8, unit: Option<String> },
        #[regex(r"(?m)^#|\A\$|(?mR)@$|\?\z|(?-u:\b);|(?-u:\B)\.\.")]
        Anchored,
        #[regex("/[^/\n]+/", not_after = Word | Close)]
        Regex(String),
        #[regex(r#""([^"\\]|\\.)*""#)]
        String,
        #[nested("<!", "!>")]
        #[lexer(comment)]
        Comment,
        #[regex("[/*(.]")]
        Sign,
        #[token(")")]
        Close,
        #[lexer(end, after = Word | Close)]
        #[token("\n", after = Word | Close, priority = 1)]
        Semicolon,
        #[lexer(error)]
        Error(lexgen::Error),
    }
}

/// Modes, with `more`, `otherwise`, `unmatched` and `must_close`.
pub mod modes {
    use lexgen::Lexer;

    #[rustfmt::skip]
    pub const PIECES: &[&str] = &[
        "a", "é", "1", " ", "\n", "\"", "${", "{", "}", "$", "(*", "*)", "*", "@", "%", "~", "?",
        "\u{feff}", "{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{", "}}}}}}}}",
    ];

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Hole: Code, Text, Note, Tag, Digits), must_close(Text, Hole), keep_bom)]
    #[lexer(skip r"\s+", skip("~", mode = Note, pop))]
    #[lexer(more(r"\(\*", push = Note, name = "note"), more("[^~?]", mode = Note))]
    #[lexer(otherwise(mode = Tag, switch = Digits), otherwise(mode = Digits, pop, unterminated = "tag"))]
    pub enum Token {
        #[regex("[a-zé]+", mode = Code | Tag)]
        Word,
        #[regex("1+%", mode = Digits)]
        Percent,
        #[token("@", push = Tag)]
        At,
        #[token("\"", push = Text)]
        #[token("\"", mode = Text, pop)]
        Quote,
        #[lexer(unmatched, mode = Text)]
        Text,
        #[token("${", mode = Text, push = Hole)]
        #[token("{", push = Code)]
        Open,
        #[token("}", pop)]
        Close,
        #[token("%", switch = Text)]
        Switch,
        #[token("\u{feff}", mode = _, priority = 1)]
        Mark,
        #[token("*)", |lex| lex.slice().len(), mode = Note, pop)]
        Note(usize),
        #[lexer(end)]
        End,
        #[lexer(error)]
        Error(lexgen::Error),
    }
}

/// Indentation, and the things that can come between it and a line's first token.
pub mod layout {
    use lexgen::Lexer;

    #[rustfmt::skip]
    pub const PIECES: &[&str] = &[
        "a", "a", ":", " ", "  ", "\t", "\n", "\n", "\n ", "\n  ", "\r", "\r\n", "(", ")", "#", ";",
        "\\", "&", "/*", "*/", "r", "!", "1", "300", "?", "\u{feff}",
    ];

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(tab_width = 4, skip "[ \t]+", skip r"\\\n", skip ";[^\n]*\n", skip r"(?s)/\*.*?\*/")]
    #[lexer(more("&[ \n]*"))]
    pub enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[a-z]+", after = Indent | Colon, priority = 1)]
        First,
        #[regex("[0-9]+", lexgen::parse)]
        Byte(u8),
        #[token(":")]
        Colon,
        #[token("!", |lex| lex.set_bracket_depth(0))]
        Reset,
        #[lexer(comment)]
        #[regex("#[^\r\n]*")]
        Comment,
        #[lexer(open)]
        #[token("(")]
        Open,
        #[lexer(close)]
        #[token(")")]
        Close,
        #[lexer(newline)]
        #[regex("\r\n?|\n")]
        Newline,
        #[lexer(soft_newline)]
        SoftNewline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
        #[lexer(end)]
        End,
        #[lexer(error)]
        Error(lexgen::Error),
    }
}

/// Extras, an error type, and callbacks that do everything that a `TokenList` allows.
pub mod callbacks {
    use lexgen::{Filter, FilterResult, Lexer};

    #[rustfmt::skip]
    pub const PIECES: &[&str] = &[
        "a", "é", "1", " ", "~", "<<", ">>", ">", "=", "==", "[", "]", "^", "%", "{", "}", "-", "?",
    ];

    /// How many bytes the callback `neighbours` reads on each side of its match.
    pub const LOOKAROUND: usize = 2;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = bool, error(usize, |lex| lex.slice().len()), modes(Outer, Inner: Outer))]
    #[lexer(must_close(Inner), skip(" +", lexgen::skip), skip("~", |lex| lex.extras ^= true))]
    pub enum Token {
        #[regex("[a-zé]+", |lex| lex.extras)]
        Word(bool),
        #[token("1", |lex| if lex.extras { Filter::Emit(()) } else { Filter::Skip })]
        One,
        #[token("<<", raw)]
        Raw,
        #[regex("=+", |lex| lex.give_back(lex.slice().len() - 1))]
        Equal,
        #[token("[", |lex| lex.delegate(digits))]
        List(usize),
        #[token("^", neighbours)]
        Neighbours(Vec<u8>),
        #[token("%", |lex| if lex.extras { Token::Equal } else { Token::Swapped })]
        Swapped,
        #[token("{", |lex| lex.mode_depth() < 3 && { _ = lex.push_mode(TokenMode::Inner); true })]
        Open,
        #[token("}", |lex| { _ = lex.pop_mode(); }, mode = Inner)]
        Close,
        #[lexer(error)]
        Error(usize),
    }

    #[derive(Lexer)]
    #[lexer(extras = bool)]
    enum Item {
        #[regex("[0-9 ]")]
        Digit,
    }

    fn digits(lex: &mut Lexer<Item>) -> usize {
        lex.take_while(Result::is_ok).count()
    }

    fn raw(lex: &mut Lexer<Token>) -> FilterResult<(), usize> {
        let closer = lex.remainder().find(">>");
        lex.bump(closer.map_or(lex.remainder().len(), |at| at + 2));
        match closer {
            Some(_) if lex.extras => FilterResult::Skip,
            Some(_) => FilterResult::Emit(()),
            None => FilterResult::Error(0),
        }
    }

    fn neighbours(lex: &Lexer<Token>) -> Vec<u8> {
        let (bytes, span) = (lex.source().as_bytes(), lex.span());
        let end = bytes.len().min(span.end + LOOKAROUND);
        bytes[span.start.saturating_sub(LOOKAROUND)..end].to_vec()
    }
}

/// A byte lexer. Its edits may split multi-byte UTF-8 sequences.
pub mod bytes {
    use lexgen::Lexer;

    pub const PIECES: &[&str] = &["a", "b", "c", "é", "€", "\0", " ", "\t", "\n", "\u{feff}"];

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip b"[ \t]")]
    pub enum Token {
        #[regex(b"[ab]")]
        Letter,
        #[regex(b"[ab ]+c")]
        Run,
        #[regex(br"[\xC0-\xFF][\x80-\xBF]{1,2}?")]
        High(Vec<u8>),
        #[regex(br"\x00[^\x00]*\x00")]
        Frame,
        #[lexer(newline)]
        #[token(b"\n")]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
        #[lexer(error)]
        Error(lexgen::Error),
    }
}
