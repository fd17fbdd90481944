//! Compares the example lexers with other lexers, on source code that cargo downloads.

#![cfg(test)]

mod c;
mod rust;

use std::fmt::Debug;
use std::ops::Range;
use std::path::PathBuf;

fn package_folder(name: &str) -> PathBuf {
    lexgen_test_common::packages::dependency_folder(env!("CARGO_PKG_NAME"), name).unwrap()
}

/// Returns the number of tokens, or panics at the first token that differs.
#[track_caller]
fn assert_same<K: PartialEq + Debug>(
    source: &str,
    ours: &[(K, Range<usize>)],
    theirs: &[(K, Range<usize>)],
) -> usize {
    for index in 0..ours.len().max(theirs.len()) {
        let [ours, theirs] = [ours, theirs].map(|tokens| {
            let (kind, span) = tokens.get(index)?;
            Some((kind, span, &source[span.clone()]))
        });
        assert_eq!(ours, theirs, "in the text that starts with:\n{source:.200}");
    }
    ours.len()
}
