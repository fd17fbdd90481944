//! A lossless tree, as editors need: any text parses, and the tree prints as that text again.

mod token;

use lexgen::Tokens;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

pub use token::{Kind, Token};

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        Self::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        kind.into()
    }
}

impl From<Kind> for SyntaxKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u16)
    }
}

/// Parses an expression. Each mistake is a node of the kind [`Kind::Error`].
pub fn parse(source: &str) -> SyntaxNode<Kind> {
    let mut parser = Parser {
        tokens: Token::lexer(source).tokens(),
        tree: GreenNodeBuilder::new(),
    };
    parser.node(Kind::Root, |parser| {
        parser.expr(0);
        if parser.peek().is_some() {
            parser.node(Kind::Error, |parser| while parser.take() {});
        }
    });
    SyntaxNode::new_root(parser.tree.finish())
}

struct Parser<'s> {
    tokens: Tokens<'s, Token>,
    tree: GreenNodeBuilder<'static>,
}

impl Parser<'_> {
    /// An expression whose operators all bind more tightly than `weaker`.
    fn expr(&mut self, weaker: u8) {
        self.peek();
        let start = self.tree.checkpoint();
        self.operand();
        loop {
            let strength = match self.peek() {
                Some(Kind::Plus | Kind::Minus) if weaker < 1 => 1,
                Some(Kind::Star | Kind::Slash) if weaker < 2 => 2,
                _ => return,
            };
            self.tree.start_node_at(start, Kind::Binary.into());
            self.take();
            self.expr(strength);
            self.tree.finish_node();
        }
    }

    fn operand(&mut self) {
        match self.peek() {
            Some(Kind::Int | Kind::Name) => _ = self.take(),
            Some(Kind::Minus) => self.node(Kind::Negation, |parser| {
                parser.take();
                parser.operand();
            }),
            Some(Kind::Open) => self.node(Kind::Group, |parser| {
                parser.take();
                parser.expr(0);
                match parser.peek() {
                    Some(Kind::Close) => _ = parser.take(),
                    _ => parser.node(Kind::Error, |_| {}),
                }
            }),
            Some(Kind::Unknown) => self.node(Kind::Error, |parser| _ = parser.take()),
            _ => self.node(Kind::Error, |_| {}),
        }
    }

    fn node(&mut self, kind: Kind, children: impl FnOnce(&mut Self)) {
        self.tree.start_node(kind.into());
        children(self);
        self.tree.finish_node();
    }

    /// Moves blanks and comments into the tree, and looks at the token after them.
    fn peek(&mut self) -> Option<Kind> {
        loop {
            match self.tokens.peek()?.0.kind() {
                Kind::Blank | Kind::Comment => self.take(),
                kind => return Some(kind),
            };
        }
    }

    /// Moves the next token into the tree, if there is one.
    fn take(&mut self) -> bool {
        let Some((token, _)) = self.tokens.next() else {
            return false;
        };
        self.tree.token(token.kind().into(), self.tokens.slice());
        true
    }
}
