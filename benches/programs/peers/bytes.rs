// The limit: reads every byte and decides nothing. Also the baseline for the size of a lexer.

fn lex(text: &str) -> u64 {
    text.bytes().fold(0, u8::wrapping_add).into()
}

fn main() {
    harness::run(&[harness::caller("consume", lex)], None);
}
