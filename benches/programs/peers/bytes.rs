// An upper bound on speed: it reads every byte and does no lexing. It is also the baseline
// for code size.

fn lex(text: &str) -> u64 {
    text.bytes().fold(0, u8::wrapping_add).into()
}

fn main() {
    harness::run(&[harness::caller("consume", lex)], None);
}
