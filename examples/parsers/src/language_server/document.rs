//! An open file, whose tokens follow its edits.

use lexgen::TokenList;
use lsp_types::TextDocumentContentChangeEvent;

use super::positions::Positions;
use super::token::Token;
use super::Failure;

pub struct Document {
    pub text: String,
    pub tokens: TokenList<Token>,
}

impl Document {
    pub fn new(text: String) -> Self {
        let tokens = TokenList::new(text.as_str());
        Self { text, tokens }
    }

    pub fn apply(&mut self, change: TextDocumentContentChangeEvent) -> Result<(), Failure> {
        let Some(range) = change.range else {
            *self = Self::new(change.text);
            return Ok(());
        };
        // Each change refers to the text that the one before it left, so it needs its own index.
        let replaced = Positions::new(&self.text).span(range)?;
        self.text.replace_range(replaced.clone(), &change.text);
        self.tokens.edit(&self.text, replaced, change.text.len());
        Ok(())
    }
}
