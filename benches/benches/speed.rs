//! Compares run-time speed and code size with logos and other lexers. `--help` lists the options.

fn main() -> std::process::ExitCode {
    let scratch = env!("CARGO_TARGET_TMPDIR").as_ref();
    lexgen_benches::exit_code(lexgen_benches::speed::run(scratch))
}
