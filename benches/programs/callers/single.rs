// A recursive-descent parser that holds its current token, and calls `next` in one place.

struct Holder<'s> {
    lexer: TokenLexer<'s>,
    current: Option<Item<'s>>,
    depth: u32,
    sum: u64,
}

impl Holder<'_> {
    fn role(&self) -> Role {
        self.current.as_ref().map_or(Role::End, role)
    }

    /// Never inlined, because a real parser calls it from too many places for it to be inlined.
    #[inline(never)]
    fn advance(&mut self) {
        if let Some(item) = &self.current {
            self.sum = fold_item(self.sum, item, self.lexer.span());
        }
        self.current = self.lexer.next();
    }

    fn list(&mut self) {
        loop {
            match self.role() {
                Role::Open => self.group(),
                Role::Other | Role::Separator => self.advance(),
                Role::Close | Role::End => return,
            }
        }
    }

    fn group(&mut self) {
        self.advance();
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            self.list();
            self.depth -= 1;
            if self.role() == Role::Close {
                self.advance();
            }
        }
    }
}

fn single(text: &str) -> u64 {
    let mut parser = Holder {
        lexer: lexer(text),
        current: None,
        depth: 0,
        sum: 0,
    };
    loop {
        parser.advance();
        parser.list();
        if parser.role() == Role::End {
            return parser.sum;
        }
    }
}
