/// HTML in one mode: a tag is a token, and so is the text between two tags.
#[derive(Lexer, Clone, Copy)]
enum Token {
    #[regex("<!--([^-]|-[^-]|--+[^->])*--+>")]
    Comment,
    #[regex("<![A-Za-z][^>]*>")]
    Doctype,
    #[regex(r#"<[A-Za-z][A-Za-z0-9-]*([ \t\r\n]+[A-Za-z_:][A-Za-z0-9_:.-]*(=("[^"]*"|'[^']*'|[^ \t\r\n"'<>]+))?)*[ \t\r\n]*/?>"#)]
    StartTag,
    #[regex(r"</[A-Za-z][A-Za-z0-9-]*[ \t\r\n]*>")]
    EndTag,
    #[regex("&([A-Za-z][A-Za-z0-9]*|#[0-9]+|#[xX][0-9a-fA-F]+);")]
    Entity,
    #[regex("[^<&]+")]
    Text,
    #[token("<")] Lt,
    #[token("&")] Amp,
}
