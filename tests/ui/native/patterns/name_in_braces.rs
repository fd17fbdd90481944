use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern DIGIT = "[0-9]", subpattern hex_digit = "[0-9a-f]")]
#[lexer(subpattern NUMBER = "{DIGIT}+", skip "#{DIGIT}")]
enum Token {
    #[regex("{DIGIT}+")]
    First,
    #[regex("é(?&DIGIT)+{DIGIT}")]
    Later,
    #[regex("a(b|{DIGIT})")]
    Alternative,
    #[regex(r"(?-u)\b{DIGIT}")]
    AfterBoundary,
    #[regex(r"(?-u)\b{hex_digit}")]
    AfterBoundaryWithUnderscore,
    #[regex("c", followed_by = "{DIGIT}")]
    Context,
    #[regex("0x{hex-digit}")]
    Dashed,
    #[regex("{DIGITS}")]
    Misspelt,
    #[regex("{LETTER}")]
    Undefined,
    #[regex("d{1,DIGIT}")]
    NoName,
    #[regex("e{DIGIT")]
    Unclosed,
    // As in flex, these are no references.
    #[regex(r"[{DIGIT}]\{DIGIT\}")]
    Literal,
}

fn main() {}
