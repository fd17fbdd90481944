use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::Value;

pub const SMALL: &str = include_str!("fixtures/small.rs");
pub const RICH: &str = include_str!("fixtures/rich.rs");

/// A scratch folder with a `lexer.rs` in it.
pub struct Project(PathBuf);

impl Project {
    pub fn new(rust: impl AsRef<[u8]>) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let number = COUNT.fetch_add(1, Ordering::Relaxed);
        let name = format!("cli-{}-{number}", std::process::id());
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::create_dir_all(&folder).unwrap();
        Self(folder).with("lexer.rs", rust)
    }

    /// Creates a project whose token enum has these variants.
    pub fn of(variants: &str) -> Self {
        Self::new(format!("#[derive(Lexer)] enum Token {{ {variants} }}"))
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.0.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
        self
    }

    /// Returns a command that runs `program` in this folder, with all three standard streams piped.
    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Returns a `lexgen` command with the words of `line` as arguments, and `lexer.rs` after the first.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = self.program(env!("CARGO_BIN_EXE_lexgen"));
        command.args(words.next()).arg("lexer.rs").args(words);
        command
    }

    pub fn run(&self, line: &str) -> Run {
        self.feed(line, "")
    }

    pub fn feed(&self, line: &str, stdin: impl AsRef<[u8]>) -> Run {
        let mut child = self.command(line).spawn().unwrap();
        // A command that fails early does not read its input.
        let _ = child.stdin.take().unwrap().write_all(stdin.as_ref());
        let output = child.wait_with_output().unwrap();
        let run = Run {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        };
        let acts_on_terminal = |c: char| c.is_control() && c != '\n' || c == '\u{202e}';
        assert!(!run.stdout.contains(acts_on_terminal), "{run:?}");
        assert!(!run.stderr.contains(acts_on_terminal), "{run:?}");
        run
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Asserts that the run succeeded, and returns its standard output.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{self:?}");
        self.stdout
    }

    #[track_caller]
    pub fn says(self, status: i32, message: &str) -> Self {
        assert_eq!(self.status, status, "{self:?}");
        assert!(self.stderr.contains(message), "{}", self.stderr);
        self
    }

    pub fn json(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap();
        self.stdout.lines().map(parse).collect()
    }

    /// Returns the field `key` of each JSON line, joined with spaces.
    pub fn field(&self, key: &str) -> String {
        let shown = |line: &Value| match &line[key] {
            Value::String(text) => text.clone(),
            other => other.to_string(),
        };
        Vec::from_iter(self.json().iter().map(shown)).join(" ")
    }
}

/// Returns the lines of `text`, trimmed and with a single space between words.
pub fn squeezed(text: &str) -> Vec<String> {
    let squeeze = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ");
    text.lines().map(squeeze).collect()
}
