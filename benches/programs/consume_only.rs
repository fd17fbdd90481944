// The program for the section `additions`. It has only the caller that is quickest to build.

include!("callers/item.rs");
include!("callers/consume.rs");

fn main() {
    harness::run(&[harness::caller("consume", consume)], None);
}
