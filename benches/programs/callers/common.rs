// The six ways in which programs commonly use a lexer.

include!("item.rs");
include!("consume.rs");
include!("store.rs");
include!("peekable.rs");
include!("parser.rs");
include!("single.rs");

fn common_callers() -> Vec<harness::Caller<'static>> {
    vec![
        harness::caller("consume", consume),
        harness::caller("push", push),
        harness::caller("collect", collect),
        harness::caller("peekable", peekable),
        harness::caller("parser", parser),
        harness::caller("single", single),
    ]
}
