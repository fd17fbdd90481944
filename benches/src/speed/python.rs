//! The Python workload: the top-level modules of a standard library, as one text.

use super::source::{include, module};
use crate::grammar::{Derive, Grammar};
use crate::inputs::sorted_entries;
use crate::process::{read, stdout, write_if_changed};
use crate::project::Project;
use crate::Result;
use std::env;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The modules that both the plain grammar and the example lex without an error.
pub fn standard_library(scratch: &Path) -> Result<String> {
    let folder = library_folder()?;
    let mut files = sorted_entries(&folder)?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "py"));
    let plain = Grammar::load("python")?;
    let example_file = Grammar::example_file("python");

    // The result is kept, or every change to lexgen would build the sieve again.
    let mut hasher = DefaultHasher::new();
    (&files, &plain.source, Grammar::read(&example_file)?.source).hash(&mut hasher);
    let kept = scratch.join(format!("texts/python-{:x}", hasher.finish()));
    if let Ok(text) = read(&kept) {
        return Ok(text);
    }

    let source = plain.spelled_for(Derive::Lexgen)
        + &module("example", &example_file)
        + &include("python_sieve");
    let project = Project::create(scratch, "python-sieve", &Derive::Lexgen.dependency())?;
    project.program("python-sieve", &source)?;
    let text = stdout(project.cargo("run").arg("--").args(files))?;
    if text.is_empty() {
        return Err(format!("{} has no Python files that lex", folder.display()).into());
    }
    write_if_changed(&kept, &text)?;
    Ok(text)
}

fn library_folder() -> Result<PathBuf> {
    if let Some(folder) = env::var_os("LEXGEN_PYTHON") {
        return Ok(folder.into());
    }
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let folder = stdout(Command::new("python3").args(["-c", script]))
        .map_err(|_| "install python3, or set LEXGEN_PYTHON to the folder of a standard library")?;
    Ok(folder.trim_end().into())
}
