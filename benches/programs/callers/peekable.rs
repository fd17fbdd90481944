// A recursive-descent parser over `Peekable`, which peeks at each token before consuming it.

struct Descent<I: Iterator> {
    tokens: std::iter::Peekable<I>,
    depth: u32,
    sum: u64,
}

impl<'s, I: Iterator<Item = (Item<'s>, Range<usize>)>> Descent<I> {
    fn peek(&mut self) -> Role {
        self.tokens.peek().map_or(Role::End, |(item, _)| role(item))
    }

    fn advance(&mut self) {
        if let Some((item, span)) = self.tokens.next() {
            self.sum = fold_item(self.sum, &item, span);
        }
    }

    fn eat(&mut self, role: Role) -> bool {
        let found = self.peek() == role;
        if found {
            self.advance();
        }
        found
    }

    fn file(&mut self) {
        self.list();
        while self.eat(Role::Close) {
            self.list();
        }
    }

    fn list(&mut self) {
        self.item();
        while self.eat(Role::Separator) {
            self.item();
        }
    }

    fn item(&mut self) {
        loop {
            match self.peek() {
                Role::Open => self.group(),
                Role::Other => self.advance(),
                _ => return,
            }
        }
    }

    fn group(&mut self) {
        self.advance();
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            self.list();
            self.depth -= 1;
            self.eat(Role::Close);
        }
    }
}

fn peekable(text: &str) -> u64 {
    let mut descent = Descent {
        tokens: lexer(text).spanned().peekable(),
        depth: 0,
        sum: 0,
    };
    descent.file();
    descent.sum
}
