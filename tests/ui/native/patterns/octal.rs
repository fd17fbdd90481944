use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"\0")]
    Null,
    #[regex(r"(a)\12")]
    NoSuchGroup,
    #[regex(r"\0331")]
    ThreeDigits,
    #[regex(r"(b)[\1-\10]")]
    InClass,
    #[regex(r"(?:c)\(\1")]
    NoCapture,
    #[regex(r"\351")]
    Character,
    #[regex(br"\351")]
    Byte,
    #[regex(r"\777")]
    PastBytes,
    #[regex(r"((d)|\2)")]
    Backreference,
    #[regex(r"\9")]
    NotOctal,
}

fn main() {}
