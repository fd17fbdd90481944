//! A parser that builds a lossless rowan tree, as editors need. It accepts any text, and printing the
//! tree reproduces that text exactly.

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

/// Parses an expression. Each error becomes a node of the kind [`Kind::Error`].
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
    /// Parses an expression whose operators all have a higher precedence than `weaker`.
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

    /// Adds any whitespace and comments to the tree, and returns the kind of the next token
    /// without consuming it.
    fn peek(&mut self) -> Option<Kind> {
        loop {
            match self.tokens.peek()?.0.kind() {
                Kind::Whitespace | Kind::Comment => self.take(),
                kind => return Some(kind),
            };
        }
    }

    /// Adds the next token to the tree. Returns `false` at the end of the input.
    fn take(&mut self) -> bool {
        let Some((token, _)) = self.tokens.next() else {
            return false;
        };
        self.tree.token(token.kind().into(), self.tokens.slice());
        true
    }
}
