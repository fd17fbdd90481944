/// SQL whose tokens keep their spelling, by 36 closures that return the slice.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(skip r"--[^\n]*")]
#[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Token<'s> {
    #[token("all", |lex| lex.slice(), ignore(case))] All(&'s str),
    #[token("and", |lex| lex.slice(), ignore(case))] And(&'s str),
    #[token("as", |lex| lex.slice(), ignore(case))] As(&'s str),
    #[token("by", |lex| lex.slice(), ignore(case))] By(&'s str),
    #[token("case", |lex| lex.slice(), ignore(case))] Case(&'s str),
    #[token("cast", |lex| lex.slice(), ignore(case))] Cast(&'s str),
    #[token("create", |lex| lex.slice(), ignore(case))] Create(&'s str),
    #[token("else", |lex| lex.slice(), ignore(case))] Else(&'s str),
    #[token("end", |lex| lex.slice(), ignore(case))] End(&'s str),
    #[token("from", |lex| lex.slice(), ignore(case))] From(&'s str),
    #[token("function", |lex| lex.slice(), ignore(case))] Function(&'s str),
    #[token("grant", |lex| lex.slice(), ignore(case))] Grant(&'s str),
    #[token("in", |lex| lex.slice(), ignore(case))] In(&'s str),
    #[token("insert", |lex| lex.slice(), ignore(case))] Insert(&'s str),
    #[token("into", |lex| lex.slice(), ignore(case))] Into(&'s str),
    #[token("is", |lex| lex.slice(), ignore(case))] Is(&'s str),
    #[token("join", |lex| lex.slice(), ignore(case))] Join(&'s str),
    #[token("left", |lex| lex.slice(), ignore(case))] Left(&'s str),
    #[token("not", |lex| lex.slice(), ignore(case))] Not(&'s str),
    #[token("null", |lex| lex.slice(), ignore(case))] Null(&'s str),
    #[token("on", |lex| lex.slice(), ignore(case))] On(&'s str),
    #[token("or", |lex| lex.slice(), ignore(case))] Or(&'s str),
    #[token("select", |lex| lex.slice(), ignore(case))] Select(&'s str),
    #[token("then", |lex| lex.slice(), ignore(case))] Then(&'s str),
    #[token("union", |lex| lex.slice(), ignore(case))] Union(&'s str),
    #[token("values", |lex| lex.slice(), ignore(case))] Values(&'s str),
    #[token("view", |lex| lex.slice(), ignore(case))] View(&'s str),
    #[token("when", |lex| lex.slice(), ignore(case))] When(&'s str),
    #[token("where", |lex| lex.slice(), ignore(case))] Where(&'s str),
    #[token("with", |lex| lex.slice(), ignore(case))] With(&'s str),
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice(), priority = 0)]
    Ident(&'s str),
    #[regex(r#""([^"]|"")+""#, |lex| lex.slice())]
    QuotedIdent(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice())]
    Number(&'s str),
    #[regex("'([^']|'')*'", |lex| lex.slice())]
    String(&'s str),
    #[regex(r"\$[0-9]+", |lex| lex.slice())]
    Parameter(&'s str),
    #[regex(r"[-+*/%=<>~]|[<>!]=|<>|\|\||::", |lex| lex.slice())]
    Operator(&'s str),
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(".")] Dot,
}
