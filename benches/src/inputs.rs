//! Locates and reads the real-world inputs.

use crate::process::{read, stdout};
use crate::Result;
use lexgen_test_common::packages::dependency_folder;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The folder of one of this package's dependencies.
pub(crate) fn package_folder(name: &str) -> Result<PathBuf> {
    Ok(dependency_folder(env!("CARGO_PKG_NAME"), name)?)
}

/// The path of SQLite's amalgamation.
pub fn sqlite_path() -> Result<PathBuf> {
    Ok(package_folder("libsqlite3-sys")?.join("sqlite3/sqlite3.c"))
}

pub(crate) fn sqlite() -> Result<String> {
    read(&sqlite_path()?)
}

/// Returns the one-line statements of SQLite that are shorter than 64 bytes, one per line.
pub(crate) fn short_statements() -> Result<String> {
    // A line with any of these may be part of a comment or a string that starts on another line.
    let stands_alone =
        |line: &str| !line.starts_with('*') && !line.contains(['"', '\'', '/', '\\']);
    let source = sqlite()?;
    let lines: Vec<_> = (source.lines().map(str::trim))
        .filter(|line| line.len() < 64 && line.ends_with(';') && stands_alone(line))
        .collect();
    Ok(lines.join("\n"))
}

/// All of `syn`'s `src/`, as one text.
pub(crate) fn syn() -> Result<String> {
    let files = files_under(&package_folder("syn")?.join("src"), &["rs"])?;
    files.iter().map(|file| read(file)).collect()
}

/// Returns the files under `folder` that have one of `extensions`, recursively and in a fixed order.
pub(crate) fn files_under(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in sorted_entries(folder)? {
        if path.is_dir() {
            files.extend(files_under(&path, extensions)?);
        } else if has_extension(&path, extensions) {
            files.push(path);
        }
    }
    Ok(files)
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    extensions.iter().any(|&wanted| extension == wanted)
}

pub(crate) fn sorted_entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let entries = entries.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// The views and functions that PostgreSQL defines in hand-written SQL.
pub(crate) fn postgres() -> Result<String> {
    const FILES: [&str; 3] = [
        "information_schema.sql",
        "system_views.sql",
        "system_functions.sql",
    ];
    let installed = || {
        let versions = sorted_entries(Path::new("/usr/share/postgresql")).ok()?;
        versions
            .into_iter()
            .rfind(|folder| folder.join(FILES[0]).exists())
    };
    let folder = (env::var_os("LEXGEN_POSTGRES").map(PathBuf::from))
        .or_else(installed)
        .ok_or(
            "install PostgreSQL, or set LEXGEN_POSTGRES to the folder of its system_views.sql",
        )?;
    FILES.iter().map(|file| read(&folder.join(file))).collect()
}

pub(crate) fn corpus_folder() -> Option<PathBuf> {
    env::var_os("LEXGEN_CORPUS").map(PathBuf::from)
}

pub(crate) fn corpus(file: &str) -> Result<String> {
    let folder = corpus_folder().ok_or(format!("set LEXGEN_CORPUS to a folder with {file}"))?;
    read(&folder.join(file))
}

pub(crate) fn python_folder() -> Result<PathBuf> {
    if let Some(folder) = env::var_os("LEXGEN_PYTHON") {
        return Ok(folder.into());
    }
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let folder = stdout(Command::new("python3").args(["-c", script]))
        .map_err(|_| "install python3, or set LEXGEN_PYTHON to the folder of a standard library")?;
    Ok(folder.trim_end().into())
}

pub(crate) fn npm_folder() -> Result<PathBuf> {
    if let Some(folder) = env::var_os("LEXGEN_JAVASCRIPT") {
        return Ok(folder.into());
    }
    let root = stdout(Command::new("npm").args(["root", "-g"]))
        .map_err(|_| "install npm, or set LEXGEN_JAVASCRIPT to a folder of JavaScript files")?;
    Ok(Path::new(root.trim_end()).join("npm"))
}
