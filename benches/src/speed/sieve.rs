//! Builds workloads from installed files. Each concatenates the files that both a plain grammar and the
//! example for its language lex without an error.

use super::source::{include, module};
use crate::grammar::{Derive, Grammar};
use crate::inputs::{files_under, has_extension, npm_folder, python_folder, sorted_entries};
use crate::process::{read, stdout, write_if_changed};
use crate::project::{package_path, Project};
use crate::{variations, Result};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// The top-level modules of Python's standard library.
pub fn python(scratch: &Path) -> Result<String> {
    let folder = python_folder()?;
    let mut files = sorted_entries(&folder)?;
    files.retain(|file| has_extension(file, &["py"]));
    sift(scratch, "python", &folder, &files)
}

/// The sources of npm and of the packages that it bundles.
pub fn javascript(scratch: &Path) -> Result<String> {
    let folder = npm_folder()?;
    let files = files_under(&folder, &["js", "mjs", "cjs"])?;
    sift(scratch, "javascript", &folder, &files)
}

fn sift(scratch: &Path, language: &str, folder: &Path, files: &[PathBuf]) -> Result<String> {
    let plain = variations::load(language)?;
    let example_file = Grammar::example_file(language);

    // Cache the result, so that a change to lexgen does not force a rebuild of the sieve program.
    let mut hasher = DefaultHasher::new();
    let sieve = read(&package_path("programs/sieve.rs"))?;
    (
        plain.spelled_for(Derive::Lexgen),
        read(&package_path(&example_file))?,
        sieve,
    )
        .hash(&mut hasher);
    for file in files {
        fs::read(file).ok().hash(&mut hasher);
    }
    let kept = scratch.join(format!("texts/{language}-{:x}", hasher.finish()));
    if let Ok(text) = read(&kept) {
        return Ok(text);
    }

    let source =
        plain.spelled_for(Derive::Lexgen) + &module("example", &example_file) + &include("sieve");
    let name = format!("{language}-sieve");
    let project = Project::create(scratch, &name, &Derive::Lexgen.dependency())?;
    project.program(&name, &source)?;
    let text = stdout(project.cargo("run").arg("--").args(files))?;
    if text.is_empty() {
        return Err(format!("{} has no {language} files that lex", folder.display()).into());
    }
    write_if_changed(&kept, &text)?;
    Ok(text)
}
