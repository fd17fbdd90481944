// The program for the section `shapes`. It has only three callers, so that it builds quickly.

include!("callers/item.rs");
include!("callers/consume.rs");
include!("callers/store.rs");
include!("callers/single.rs");

fn main() {
    let callers = [
        harness::caller("consume", consume),
        harness::caller("collect", collect),
        harness::caller("single", single),
    ];
    harness::run(&callers, Some(&list));
}
