//! Writes a lexer in which each rule has its own states, its own run, and sometimes its own callback.

use std::{env, fs, path::Path};

const RULES: usize = 300;

fn main() {
    let letter = |digit: usize| char::from(b'a' + (digit % 10) as u8);
    let variant = |number: usize| {
        let prefix = String::from_iter([number / 100, number / 10, number].map(letter));
        let callback = if number % 3 == 0 {
            ", |lex| lex.slice().len() > 3"
        } else {
            ""
        };
        format!("#[regex(\"{prefix}[0-9x-z_]+\"{callback})] V{number},\n")
    };
    let variants: String = (0..RULES).map(variant).collect();
    let code =
        format!("#[derive(lexgen::Lexer)]\n#[lexer(modes(Only))]\nenum Token {{\n{variants}}}\n");
    let directory = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&directory).join("token.rs"), code).unwrap();
}
