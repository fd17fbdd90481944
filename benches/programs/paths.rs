// `PROGRAM FILE` prints how many bytes the fast path, the full scan and the tables each match. This is a
// separate program, because a second copy of the lexer could change how the timed one is inlined.

fn main() {
    let path = std::env::args().nth(1).expect("usage: PROGRAM FILE");
    let text = std::fs::read_to_string(path).expect("FILE must be readable UTF-8");
    let counts = lexgen::__private::count_paths(Token::lexer(text.as_ref()));
    println!("{} {} {}", counts.fast_path, counts.full_scan, counts.tables);
}
