//! Compiles the measured programs.

use super::engine::Engine;
use super::program::Program;
use super::source::rust_source;
use crate::grammar::Derive;
use crate::process::{output, read, write_if_changed};
use crate::project::{package_path, path_dependency, Project};
use crate::{variations, Result};
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    /// Release, with `lto = "fat"` and `codegen-units = 1`.
    Lto,
    Debug,
}

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Self::Release => "release",
            Self::Lto => "lto",
            Self::Debug => "debug",
        }
    }
}

pub struct Builder {
    /// The folder for the projects and the build cache. Each toolchain and profile has its own.
    folder: PathBuf,
    toolchain: Option<String>,
    profile: Profile,
}

impl Builder {
    pub fn new(scratch: &Path, toolchain: Option<String>, profile: Profile) -> Self {
        let folder = match &toolchain {
            Some(toolchain) => scratch.join(format!("{}-{toolchain}", profile.name())),
            None => scratch.join(profile.name()),
        };
        Self {
            folder,
            toolchain,
            profile,
        }
    }

    pub fn executable(&self, program: Program) -> PathBuf {
        let folder = self.folder.join(match self.profile {
            Profile::Release | Profile::Lto => "target/release",
            Profile::Debug => "target/debug",
        });
        folder.join(program.name() + EXE_SUFFIX)
    }

    /// Builds each of the programs once, with one cargo command for each engine.
    pub fn build(&self, programs: &[Program]) -> Result<()> {
        for engine in Engine::all() {
            let mut batch = programs.to_vec();
            batch.retain(|program| program.engine == engine);
            batch.sort_by_key(|program| program.name());
            batch.dedup();
            if batch.is_empty() {
                continue;
            }
            eprintln!("building {}", engine.name());
            if engine.generates_c() {
                batch.into_iter().try_for_each(|c| self.build_c(c))?;
            } else {
                self.build_rust(engine, &batch)?;
            }
        }
        Ok(())
    }

    fn build_rust(&self, engine: Engine, programs: &[Program]) -> Result<()> {
        let project = Project::create(&self.folder, engine.name(), &dependency(engine))?;
        let mut cargo = match &self.toolchain {
            Some(toolchain) => project.cargo_of_toolchain(toolchain, "build"),
            None => project.cargo("build"),
        };
        if self.profile != Profile::Debug {
            cargo.arg("--release");
        }
        if self.profile == Profile::Lto {
            cargo.env("CARGO_PROFILE_RELEASE_LTO", "fat");
            cargo.env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "1");
        }
        for &program in programs {
            project.program(&program.name(), &rust_source(program)?)?;
            cargo.args(["--bin", &program.name()]);
        }
        output(&mut cargo).map(drop)
    }

    fn build_c(&self, program: Program) -> Result<()> {
        let (extension, speed_options): (_, &[_]) = match program.engine {
            Engine::Flex => ("l", &["-Cf"]),
            _ => ("re", &["--bit-vectors", "--computed-gotos"]),
        };
        let peers = package_path("programs/peers");
        let grammar = variations::load(program.grammar)?;
        let literals: Vec<_> = (grammar.literals())
            .map(|(text, variant)| format!("\"{text}\" {{ EMIT({variant}); }}"))
            .collect();
        let rules = read(&peers.join(program.grammar).with_extension(extension))?
            .replace("@KINDS@", &grammar.variants().join(", "))
            .replace("@LITERALS@", &literals.join("\n"));

        let executable = self.executable(program);
        let rules_path = executable.with_extension(extension);
        let c_path = executable.with_extension("c");
        write_if_changed(&rules_path, &rules)?;
        let mut generator = Command::new(program.engine.name());
        generator.args(speed_options).arg("-o");
        output(generator.args([&c_path, &rules_path]))?;

        let level = match self.profile {
            Profile::Release | Profile::Lto => "-O2",
            Profile::Debug => "-O0",
        };
        let mut cc = Command::new("cc");
        cc.args([level, "-I"]).arg(peers);
        output(cc.arg("-o").args([executable, c_path])).map(drop)
    }
}

/// Returns the line that an engine's manifest needs under `[dependencies]`.
fn dependency(engine: Engine) -> String {
    match engine {
        Engine::Lexgen | Engine::Example => Derive::Lexgen.dependency(),
        Engine::LogosTailCall => Derive::Logos.dependency(),
        Engine::LogosStateMachine => {
            r#"logos = { version = "0.16", features = ["state_machine_codegen"] }"#.into()
        }
        Engine::DialectUnitError | Engine::DialectEnumError => format!(
            r#"logos = {{ package = "lexgen-rs", path = {:?}, features = ["logos"] }}"#,
            package_path("..")
        ),
        Engine::Table => path_dependency("lexgen-core", "../lexgen-core"),
        Engine::RustcLexer => r#"ra-ap-rustc_lexer = "0.186""#.into(),
        Engine::Re2c | Engine::Flex | Engine::Bytes => String::new(),
    }
}
