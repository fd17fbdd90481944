use lexgen::Lexer;

fn main() {
    #[allow(unused)]
    let mut lines = 0;
    #[derive(Lexer)]
    enum Token {
        #[token("\n", |_| lines += 1)]
        Newline,
    }
}
