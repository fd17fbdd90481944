//! Finding the Rust files in a directory that may hold a token enum.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::encoding::Encoding;
use crate::escape;
use crate::failure::{Failure, Result};

/// Returns the files under `directory` that may hold a token enum, sorted by name. Hidden files,
/// hidden directories and build output are left out.
pub fn files_in(directory: &Path) -> impl Iterator<Item = Result<PathBuf>> {
    let is_wanted = |entry: &DirEntry| {
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        let is_build_output = entry.path().join("CACHEDIR.TAG").exists()
            || entry.file_name() == "target" && entry.path().with_file_name("Cargo.toml").exists();
        entry.depth() == 0 || !(is_hidden || is_build_output)
    };
    let entries = WalkDir::new(directory)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_wanted);
    entries.filter_map(|entry| match entry {
        Ok(entry) => may_hold_lexer(entry.path()).then(|| Ok(entry.into_path())),
        Err(error) => Some(Err(Failure::unusable(escape::line(&error.to_string())))),
    })
}

/// Whether `path` is a Rust file that may derive a lexer. Other files are never parsed, so a test
/// input that is not valid Rust does no harm. An unreadable file counts too, so that the cause is
/// reported.
fn may_hold_lexer(path: &Path) -> bool {
    let has_derive = |bytes: Vec<u8>| {
        let mentions = |word: &[u8]| bytes.windows(word.len()).any(|window| window == word);
        Encoding::marked(&bytes).is_some_and(|encoding| encoding != Encoding::Utf8)
            || mentions(b"derive") && (mentions(b"Lexer") || mentions(b"Logos"))
    };
    path.extension().is_some_and(|extension| extension == "rs")
        && path.is_file()
        && fs::read(path).map_or(true, has_derive)
}
