//! Throwaway cargo projects, with default profiles and the versions in the workspace's lock file.

use crate::process::{read, write_if_changed};
use crate::Result;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Resolves a path that is relative to this package.
pub fn package_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// Returns the manifest line for a dependency on a package of this workspace.
pub fn path_dependency(package: &str, folder: &str) -> String {
    format!("{package} = {{ path = {:?} }}", package_path(folder))
}

pub struct Project {
    folder: PathBuf,
    target: PathBuf,
}

impl Project {
    /// Writes the project `name` under `parent`. Projects with the same parent share a target folder.
    /// `manifest_tail` is the text after the manifest's `[dependencies]` line.
    pub fn create(parent: &Path, name: &str, manifest_tail: &str) -> Result<Self> {
        let folder = parent.join(name);
        let manifest = format!(
            "[workspace]\n\n[package]\nname = \"bench-{name}\"\nversion = \"0.0.0\"\n\
             edition = \"2021\"\n\n[dependencies]\n{manifest_tail}\n"
        );
        write_if_changed(&folder.join("Cargo.toml"), &manifest)?;
        if let Ok(lock) = read(&package_path("../Cargo.lock")) {
            write_if_changed(&folder.join("Cargo.lock"), &lock)?;
        }
        let target = parent.join("target");
        Ok(Self { folder, target })
    }

    pub fn library(&self, source: &str) -> Result<()> {
        write_if_changed(&self.folder.join("src/lib.rs"), source)
    }

    pub fn program(&self, name: &str, source: &str) -> Result<()> {
        write_if_changed(&self.folder.join(format!("src/bin/{name}.rs")), source)
    }

    /// Returns cargo's target folder.
    pub fn target(&self) -> &Path {
        &self.target
    }

    pub fn cargo(&self, subcommand: &str) -> Command {
        let cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        self.in_project(cargo, subcommand)
    }

    /// Like `cargo`, but uses the given rustup toolchain instead of the one that runs the benchmark.
    pub fn cargo_of_toolchain(&self, toolchain: &str, subcommand: &str) -> Command {
        let mut rustup = Command::new("rustup");
        rustup.args(["run", toolchain, "cargo"]);
        for inherited in ["CARGO", "RUSTC", "RUSTUP_TOOLCHAIN"] {
            rustup.env_remove(inherited);
        }
        self.in_project(rustup, subcommand)
    }

    fn in_project(&self, mut command: Command, subcommand: &str) -> Command {
        command
            .arg(subcommand)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &self.target);
        command
    }
}
