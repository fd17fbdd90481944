// The callers that store every token with its span.

type Stored<'s> = Vec<(Item<'s>, Range<usize>)>;

fn push(text: &str) -> Stored<'_> {
    let mut lexer = lexer(text);
    let mut stored = Vec::new();
    while let Some(item) = lexer.next() {
        stored.push((item, lexer.span()));
    }
    stored
}

fn collect(text: &str) -> Stored<'_> {
    lexer(text).spanned().collect()
}

impl harness::Outcome for Stored<'_> {
    fn checksum(&self) -> u64 {
        self.iter()
            .fold(0, |sum, (item, span)| fold_item(sum, item, span.clone()))
    }
}

fn list(text: &str, sink: harness::Sink) {
    for (item, span) in collect(text) {
        match item {
            Ok(token) => sink(kind(&token), span, value(&token).hash()),
            Err(_) => sink(harness::ERROR, span, 0),
        }
    }
}
