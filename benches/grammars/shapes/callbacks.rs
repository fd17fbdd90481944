/// Python's tokens with 17 different callbacks, of the kinds that published lexers have.
#[derive(Lexer, Clone)]
#[lexer(extras = usize)]
#[lexer(skip r"[ \t\x0C]+")]
enum Token<'s> {
    #[token("True", |_| true)]
    #[token("False", |_| false)]
    Bool(bool),
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())]
    Name(&'s str),
    #[regex("@[A-Za-z_][A-Za-z0-9_.]*", |lex| &lex.slice()[1..])]
    Decorator(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    #[regex("0[xX][0-9a-fA-F]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())]
    #[regex("0[oO][0-7]+", |lex| u64::from_str_radix(&lex.slice()[2..], 8).ok())]
    #[regex("0[bB][01]+", |lex| u64::from_str_radix(&lex.slice()[2..], 2).ok())]
    Integer(u64),
    #[regex(r"[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?", |lex| lex.slice().parse::<f64>().ok())]
    Float(f64),
    #[regex(r#""([^"\\\n]|\\(.|\n))*""#, |lex| unquote(lex.slice()).replace("\\\"", "\""))]
    #[regex(r"'([^'\\\n]|\\(.|\n))*'", |lex| unquote(lex.slice()).to_owned())]
    String(String),
    #[regex(r#"[bB]('([^'\\\n]|\\.)*'|"([^"\\\n]|\\.)*")"#, |lex| unquote(&lex.slice()[1..]).as_bytes())]
    Bytes(&'s [u8]),
    #[regex(r#""""|'''"#, long_string)]
    LongString(&'s str),
    #[token("#", comment)]
    Comment(&'s str),
    #[regex(r"\r?\n[ \t]*", |lex| { lex.extras += 1; lex.slice().len() as u64 - 1 })]
    Newline(u64),
    #[regex(r"\\\r?\n", |lex| lex.extras += 1)]
    Continuation,
    #[regex(r"([-+*/%&|^<>=!]|\*\*|//|<<|>>)=|[-+*/%&|^<>=~]|\*\*|//|<<|>>|->", |lex| lex.span().len() as u64)]
    Operator(u64),
    #[token("and")] And,
    #[token("class")] Class,
    #[token("def")] Def,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("for")] For,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("None")] None,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("return")] Return,
    #[token("while")] While,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token(".")] Dot,
}

fn unquote(literal: &str) -> &str {
    &literal[1..literal.len() - 1]
}

fn long_string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let (body, _) = lex.remainder().split_once(lex.slice())?;
    lex.bump(body.len() + 3);
    Some(body)
}

fn comment<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    let line = lex.remainder().lines().next().unwrap_or("");
    lex.bump(line.len());
    line
}
