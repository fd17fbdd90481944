/// Jinja templates in one mode: each tag is a token, for a second lexer to take apart.
#[derive(Lexer, Clone, Copy)]
enum Token {
    #[regex(r"\{\{([^}]|\}[^}])*\}\}")]
    Expression,
    #[regex(r"\{%([^%]|%+[^%}])*%+\}")]
    Statement,
    #[regex(r"\{#([^#]|#+[^#}])*#+\}")]
    Comment,
    #[regex("[^{]+")]
    #[token("{")]
    Text,
}
