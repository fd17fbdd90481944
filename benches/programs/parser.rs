// A caller shaped like a recursive-descent parser: the lexer lives in a struct behind a reference,
// `next` is called from ten places, and what happens next depends on the token.

/// What a kind of token means to the parser. The benchmark writes `ROLES`, with one for each kind.
#[derive(Clone, Copy, PartialEq)]
#[allow(dead_code)] // Not every grammar has every role.
enum Role {
    Open,
    Close,
    Separator,
    Other,
    End,
}

/// Brackets in conditional C need not balance, so nesting has to stop somewhere.
const MAX_DEPTH: u32 = 200;

struct Parser<'s> {
    lexer: Lexer<'s, Token>,
    current: Role,
    depth: u32,
    sum: u64,
}

/// A macro, so that each use is a call of `next` of its own.
macro_rules! advance {
    ($parser:ident) => {
        let (kind, role) = match $parser.lexer.next() {
            Some(Ok(token)) => (token as u32, ROLES[token as usize]),
            Some(Err(_)) => (harness::ERROR, Role::Other),
            None => return $parser.current = Role::End,
        };
        $parser.sum = harness::fold($parser.sum, kind, $parser.lexer.span());
        $parser.current = role;
    };
}

impl Parser<'_> {
    fn file(&mut self) {
        advance!(self);
        loop {
            self.list();
            if self.current == Role::End {
                return;
            }
            advance!(self);
        }
    }

    #[inline(never)]
    fn list(&mut self) {
        self.item();
        while self.current == Role::Separator {
            advance!(self);
            self.item();
        }
    }

    #[inline(never)]
    fn item(&mut self) {
        if self.current == Role::Other {
            advance!(self);
        }
        loop {
            match self.current {
                Role::Open => self.group(),
                Role::Other => self.operation(),
                _ => return,
            }
        }
    }

    #[inline(never)]
    fn operation(&mut self) {
        advance!(self);
        while self.current == Role::Other {
            advance!(self);
            if self.current == Role::Other {
                advance!(self);
            }
        }
    }

    #[inline(never)]
    fn group(&mut self) {
        advance!(self);
        if self.current == Role::Close {
            advance!(self);
        } else if self.depth < MAX_DEPTH {
            self.depth += 1;
            self.list();
            self.depth -= 1;
            if self.current == Role::Close {
                advance!(self);
            }
        }
    }
}

fn lex(text: &str) -> u64 {
    let mut parser = Parser {
        lexer: Token::lexer(text),
        current: Role::End,
        depth: 0,
        sum: 0,
    };
    parser.file();
    parser.sum
}

fn list(text: &str, sink: harness::Sink) {
    for (token, span) in Token::lexer(text).spanned() {
        sink(token.map_or(harness::ERROR, |token| token as u32), span);
    }
}

fn main() {
    harness::run(&lex, Some(&list));
}
