// A plain grammar's lexer, with all the common callers.

include!("callers/common.rs");

fn main() {
    harness::run(&common_callers(), Some(&list));
}
