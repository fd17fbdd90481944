//! Runs the Python language server over standard input and output.

use std::process::ExitCode;

use lexgen_parser_examples::language_server::{serve, Failure};
use lsp_server::Connection;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            eprintln!("python-language-server: {failure}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Failure> {
    let (connection, threads) = Connection::stdio();
    let was_shut_down = serve(connection)?;
    threads.join()?;
    if !was_shut_down {
        return Err("the client left without a `shutdown` request".into());
    }
    Ok(())
}
