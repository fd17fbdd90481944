//! Compares build times with logos. `--help` lists the options.

fn main() -> std::process::ExitCode {
    let scratch = env!("CARGO_TARGET_TMPDIR").as_ref();
    lexgen_benches::exit_code(lexgen_benches::build_time::run(scratch))
}
