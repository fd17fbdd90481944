// A caller shaped like a recursive-descent parser: the lexer lives in a struct behind a reference,
// `next` is called from ten places, and what happens next depends on the token.

struct Parser<'s> {
    lexer: TokenLexer<'s>,
    current: Role,
    depth: u32,
    sum: u64,
}

/// This is a macro so that each use is a separate call site of `next`.
macro_rules! advance {
    ($parser:ident) => {
        let Some(item) = $parser.lexer.next() else {
            return $parser.current = Role::End;
        };
        $parser.sum = fold_item($parser.sum, &item, $parser.lexer.span());
        $parser.current = role(&item);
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

fn parser(text: &str) -> u64 {
    let mut parser = Parser {
        lexer: lexer(text),
        current: Role::End,
        depth: 0,
        sum: 0,
    };
    parser.file();
    parser.sum
}
