/// RESP, the protocol of Redis. A bulk string states its length, so a callback takes its bytes.
#[derive(Lexer, Clone, Copy)]
#[lexer(utf8 = false)]
enum Token<'s> {
    #[regex(br"\*[0-9]+\r\n", |lex| number(lex.slice()))]
    Array(u64),
    #[regex(br":[0-9]+\r\n", |lex| number(lex.slice()))]
    Integer(u64),
    #[regex(br"\$[0-9]+\r\n", bulk)]
    Bulk(&'s [u8]),
    #[token(b"$-1\r\n")] Null,
    #[regex(br"\+[ -~]*\r\n")]
    Status,
    #[regex(br"-[ -~]*\r\n")]
    Failure,
}

fn number(line: &[u8]) -> Option<u64> {
    let mut digits = line[1..line.len() - 2].iter();
    digits.try_fold(0u64, |sum, digit| sum.checked_mul(10)?.checked_add(u64::from(digit - b'0')))
}

fn bulk<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s [u8]> {
    let length = usize::try_from(number(lex.slice())?).ok()?;
    let (data, rest) = lex.remainder().split_at_checked(length)?;
    rest.starts_with(b"\r\n").then(|| lex.bump(length + 2))?;
    Some(data)
}
