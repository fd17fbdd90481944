// A lexer of the section `additions`, with the one caller that is quickest to build.

include!("callers/item.rs");
include!("callers/consume.rs");

fn main() {
    harness::run(&[harness::caller("consume", consume)], None);
}
