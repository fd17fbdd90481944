// The program for a plain grammar, with all the common callers.

include!("callers/common.rs");

fn main() {
    harness::run(&common_callers(), Some(&list));
}
