// A lexer with its ten call sites and no others, for the size of its code.

include!("callers/item.rs");
include!("callers/parser.rs");

fn main() {
    harness::run(&[harness::caller("parser", parser)], None);
}
