//! Running other programs and writing their sources.

use crate::Result;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

/// Runs a command and waits for it. If the command fails, the error includes its standard error.
pub fn output(command: &mut Command) -> Result<Output> {
    let output = command
        .output()
        .map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        let stderr = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} ended with {}\n{stderr}", output.status).into());
    }
    Ok(output)
}

/// Runs a command and returns its standard output.
pub fn stdout(command: &mut Command) -> Result<String> {
    Ok(String::from_utf8(output(command)?.stdout)?)
}

pub fn is_installed(tool: &str) -> bool {
    output(Command::new(tool).arg("--version")).is_ok()
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()).into())
}

/// Writes `text` unless the file already contains exactly that, so that cargo does not rebuild it.
pub fn write_if_changed(path: &Path, text: &str) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(path, text))
        .map_err(|error| format!("{}: {error}", path.display()).into())
}
