use lexgen::Lexer;

enum Token {}

fn main() {
    let _: Lexer<Token>;
}
