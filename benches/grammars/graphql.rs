/// GraphQL queries and schemas.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t\r\n,]+")]
#[lexer(skip r"#[^\r\n]*")]
enum Token {
    #[token("directive")] Directive,
    #[token("enum")] Enum,
    #[token("extend")] Extend,
    #[token("false")] False,
    #[token("fragment")] Fragment,
    #[token("implements")] Implements,
    #[token("input")] Input,
    #[token("interface")] Interface,
    #[token("mutation")] Mutation,
    #[token("null")] Null,
    #[token("on")] On,
    #[token("query")] Query,
    #[token("repeatable")] Repeatable,
    #[token("scalar")] Scalar,
    #[token("schema")] Schema,
    #[token("subscription")] Subscription,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("union")] Union,

    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("-?(0|[1-9][0-9]*)")]
    Int,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")]
    Float,
    #[regex(r#""([^"\\\r\n]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    String,
    #[regex(r#""""("{0,2}([^"]|\\"""))*""""#)]
    BlockString,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(":")] Colon,
    #[token("!")] Bang,
    #[token("$")] Dollar,
    #[token("&")] Amp,
    #[token("...")] Ellipsis,
    #[token("=")] Eq,
    #[token("@")] At,
    #[token("|")] Pipe,
}
