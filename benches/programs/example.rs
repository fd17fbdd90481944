// The program for the full lexer of an example. `PROGRAM size` prints the size of the `Lexer` in bytes.

include!("callers/common.rs");
include!("callers/navigate.rs");

fn main() {
    if std::env::args().skip(1).eq(["size"]) {
        return println!("{}", size_of::<TokenLexer>());
    }
    let mut callers = common_callers();
    callers.push(harness::caller("peek", peek));
    callers.push(harness::caller("checkpoint", checkpoint));
    harness::run(&callers, Some(&list));
}
