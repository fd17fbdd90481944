// `PROGRAM FILE...` prints the text of each file that both `Token` and `example::Token` lex
// without an error. The file must end with a line break and outside any bracket, so that
// the next file can follow it.

fn is_clean(text: &str) -> bool {
    let mut full = example::Token::lexer(text);
    text.ends_with('\n')
        && Token::lexer(text).all(|item| item.is_ok())
        && full.all(|item| item.is_ok())
        && full.mode_depth() == 0
}

fn main() {
    for path in std::env::args().skip(1) {
        match std::fs::read_to_string(&path) {
            Ok(text) if is_clean(&text) => print!("{text}"),
            _ => {}
        }
    }
}
