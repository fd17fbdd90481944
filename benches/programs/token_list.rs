// Builds a `TokenList` for a plain grammar. The checksum is the same as for the caller `collect`.

use lexgen::TokenList;

fn kind(token: &Token) -> u32 {
    match token {
        Token::Error => harness::ERROR,
        _ => *token as u32,
    }
}

impl harness::Outcome for TokenList<Token> {
    fn checksum(&self) -> u64 {
        self.iter()
            .fold(0, |sum, (token, span)| harness::fold(sum, kind(token), span))
    }
}

fn list(text: &str, sink: harness::Sink) {
    for (token, span) in &TokenList::<Token>::new(text) {
        sink(kind(token), span, values::Value::None.hash());
    }
}

fn main() {
    let caller = harness::caller("token_list", TokenList::<Token>::new);
    harness::run(&[caller], Some(&list));
}
