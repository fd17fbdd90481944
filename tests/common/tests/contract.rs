//! The compiler and the runtime each have a copy of `contract.rs`. The copies must be identical.

#[test]
fn the_two_copies_are_the_same() {
    let compiler = include_str!("../../../lexgen-core/src/util/contract.rs");
    assert_eq!(
        include_str!("../../../lexgen-runtime/src/contract.rs"),
        compiler
    );
}
