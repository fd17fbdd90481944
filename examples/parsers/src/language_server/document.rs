//! An open file, with a token list that is kept up to date as the file is edited.

use lexgen::TokenList;
use lsp_types::TextDocumentContentChangeEvent;

use super::token::Token;
use super::{edits, Failure};

pub struct Document {
    pub text: String,
    pub tokens: TokenList<Token>,
}

impl Document {
    pub fn new(text: String) -> Self {
        let tokens = TokenList::new(text.as_str());
        Self { text, tokens }
    }

    /// Applies the changes of one message. They are merged into one edit first, because each edit of the
    /// text or of the token list may have to move everything after it.
    pub fn apply(&mut self, changes: Vec<TextDocumentContentChangeEvent>) -> Result<(), Failure> {
        let (replaced, inserted) = edits::merge(&self.text, changes)?;
        self.text.replace_range(replaced.clone(), &inserted);
        self.tokens.edit(&self.text, replaced, inserted.len());
        Ok(())
    }
}
