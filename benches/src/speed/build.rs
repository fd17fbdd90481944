//! Writes and compiles the measured programs.

use super::program::{Caller, Engine, Program};
use crate::grammar::{Derive, Grammar};
use crate::process::{is_installed, output, read, write_if_changed};
use crate::project::{package_path, path_dependency, Project};
use crate::Result;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    Debug,
}

impl Profile {
    /// Where cargo puts the executables of this profile.
    pub fn folder(self, scratch: &Path) -> PathBuf {
        scratch.join(match self {
            Self::Release => "target/release",
            Self::Debug => "target/debug",
        })
    }
}

/// The tool that an engine needs and that is not installed, if any.
pub fn missing_tool(engine: Engine) -> Option<&'static str> {
    let tools = match engine {
        Engine::Re2c | Engine::Flex => [engine.name(), "cc"],
        _ => return None,
    };
    tools.into_iter().find(|tool| !is_installed(tool))
}

/// Builds the programs of one engine.
pub fn build(
    scratch: &Path,
    engine: Engine,
    programs: &[&Program],
    profile: Profile,
) -> Result<()> {
    let dependencies = match engine {
        Engine::Re2c | Engine::Flex => {
            return programs
                .iter()
                .try_for_each(|program| build_c(program, profile));
        }
        Engine::Lexgen => Derive::Lexgen.dependency(),
        Engine::LogosTailCall => Derive::Logos.dependency(),
        Engine::LogosStateMachine => {
            r#"logos = { version = "0.16", features = ["state_machine_codegen"] }"#.into()
        }
        Engine::Table => path_dependency("lexgen-core", "../lexgen-core"),
        Engine::RustcLexer => r#"ra-ap-rustc_lexer = "0.186""#.into(),
        Engine::Bytes => String::new(),
    };
    let project = Project::create(scratch, engine.name(), &dependencies)?;
    let mut cargo = project.cargo("build");
    if profile == Profile::Release {
        cargo.arg("--release");
    }
    for program in programs {
        project.program(&program.name(), &rust_source(program)?)?;
        cargo.args(["--bin", &program.name()]);
    }
    output(&mut cargo).map(drop)
}

/// The lexer and its caller share a module, and so a codegen unit, as in a user's small program.
fn rust_source(program: &Program) -> Result<String> {
    let grammar = Grammar::load(program.grammar)?;
    let derived = |derive| {
        let roles = match program.caller {
            Caller::Tight => String::new(),
            Caller::Parser => roles(&grammar),
        };
        (grammar.spelled_for(derive) + &roles, program.caller.name())
    };
    let (definitions, main) = match program.engine {
        Engine::Lexgen => derived(Derive::Lexgen),
        Engine::LogosTailCall | Engine::LogosStateMachine => derived(Derive::Logos),
        Engine::Table => (
            format!(
                "const GRAMMAR: &str = {:?};\nconst KINDS: &[&str] = &{:?};",
                grammar.source,
                grammar.variants()
            ),
            "table",
        ),
        other => (String::new(), other.name()),
    };
    let harness = package_path("programs/harness.rs");
    let main = package_path(&format!("programs/{main}.rs"));
    Ok(format!(
        "{definitions}\n#[path = {harness:?}]\nmod harness;\ninclude!({main:?});\n"
    ))
}

/// The table that tells `programs/parser.rs` what each kind of token means.
fn roles(grammar: &Grammar) -> String {
    let role = |variant| match variant {
        "LParen" | "LBracket" | "LBrace" => "Role::Open",
        "RParen" | "RBracket" | "RBrace" => "Role::Close",
        "Comma" | "Semi" | "Newline" => "Role::Separator",
        _ => "Role::Other",
    };
    let roles: Vec<_> = grammar.variants().into_iter().map(role).collect();
    format!(
        "static ROLES: [Role; {}] = [{}];\n",
        roles.len(),
        roles.join(", ")
    )
}

fn build_c(program: &Program, profile: Profile) -> Result<()> {
    let (extension, generator_flag) = match program.engine {
        Engine::Flex => ("l", "-Cf"),
        _ => ("re", "--no-debug-info"),
    };
    let grammar = Grammar::load(program.grammar)?;
    let literals: Vec<_> = (grammar.literals())
        .map(|(text, variant)| format!("\"{text}\" {{ EMIT({variant}); }}"))
        .collect();
    let template = package_path(&format!("programs/{}.{extension}", program.grammar));
    let rules = read(&template)?
        .replace("@KINDS@", &grammar.variants().join(", "))
        .replace("@LITERALS@", &literals.join("\n"));

    let rules_path = program.path().with_extension(extension);
    let c_path = program.path().with_extension("c");
    write_if_changed(&rules_path, &rules)?;
    let mut generator = Command::new(program.engine.name());
    output(
        generator
            .args([generator_flag, "-o"])
            .args([&c_path, &rules_path]),
    )?;
    let level = match profile {
        Profile::Release => "-O2",
        Profile::Debug => "-O0",
    };
    let mut cc = Command::new("cc");
    cc.args([level, "-I"]).arg(package_path("programs"));
    output(cc.arg("-o").args([program.path(), c_path])).map(drop)
}
