/// CSS. A selector is known only by the `{` after it, so its rule often fails far from its start.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Token {
    #[regex(r"[.#][A-Za-z_-][^{};]*\{")]
    Selector,
    #[regex("@[a-z-]+")]
    AtKeyword,
    #[regex(r#"url\([^)"']*\)"#)]
    Url,
    #[regex(r"-?-?[A-Za-z_][A-Za-z0-9_-]*\(")]
    LParen,
    #[regex("-?-?[A-Za-z_][A-Za-z0-9_-]*")]
    Ident,
    #[regex("#[A-Za-z0-9_-]+")]
    Hash,
    #[regex(r"[+-]?([0-9]+|[0-9]*\.[0-9]+)([a-z]+|%)?")]
    Dimension,
    #[regex(r#""([^"\\\n]|\\(.|\n))*""#)]
    #[regex(r"'([^'\\\n]|\\(.|\n))*'")]
    String,
    #[token("!important")] Important,
    #[token("(")] LPar,
    #[token(")")] RParen,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(":")] Colon,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[regex("[.*/>+~=^$|-]")]
    Delimiter,
}
