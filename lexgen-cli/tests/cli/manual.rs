//! Checks that the output shown in `docs/cli.md` is the real output.

use std::path::Path;

use crate::support::Project;

const MANUAL: &str = include_str!("../../../docs/cli.md");

fn blocks(language: &str) -> impl Iterator<Item = &'static str> + '_ {
    let fenced = MANUAL.split("```").skip(1).step_by(2);
    fenced
        .filter_map(move |block| block.strip_prefix(language)?.split_once('\n'))
        .map(|b| b.1)
}

#[test]
fn every_command_prints_what_the_page_shows() {
    let project = Project::new("").with("token.rs", blocks("rust").next().unwrap());
    let binaries = Path::new(env!("CARGO_BIN_EXE_lexgen")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let sessions = Vec::from_iter(blocks("console"));
    assert!(sessions.len() >= 4);
    for session in sessions {
        let mut printed = String::new();
        for line in session.lines().filter_map(|line| line.strip_prefix("$ ")) {
            let mut shell = project.program("sh");
            shell
                .env("PATH", &path)
                .args(["-c", &format!("exec 2>&1; {line}")]);
            let output = String::from_utf8(shell.output().unwrap().stdout).unwrap();
            printed += &format!("$ {line}\n{output}");
        }
        assert_eq!(printed, session);
    }
}
