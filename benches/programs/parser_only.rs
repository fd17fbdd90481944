// The program for measuring code size. Its only caller is `parser`, which has ten call sites.

include!("callers/item.rs");
include!("callers/parser.rs");

fn main() {
    harness::run(&[harness::caller("parser", parser)], None);
}
