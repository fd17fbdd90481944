//! The compiler and the runtime each have a copy of what they must agree on.

#[test]
fn the_two_copies_are_the_same() {
    let compiler = include_str!("../lexgen-core/src/util/contract.rs");
    assert_eq!(include_str!("../lexgen-runtime/src/contract.rs"), compiler);
}
