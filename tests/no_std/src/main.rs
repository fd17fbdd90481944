//! A program without `std` and without an allocator. It would not link if the lexer needed either.

#![no_std]
#![no_main]

use core::ffi::c_int;
use core::fmt::{self, Write};

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip " +", skip(nested("/*", "*/")), display)]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[token("if")]
    If,
    #[regex("[0-9]+", lexgen::parse, not_followed_by = " *!")]
    Int(u32),
    #[token("\"", push = Text)]
    Quote,
    #[regex("[^\"]*\"", mode = Text, pop)]
    Text,
    #[lexer(newline)]
    #[token("\n")]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

/// A writer that strips each write from the front of the expected text, and fails on a mismatch.
struct Expect(&'static str);

impl Write for Expect {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.strip_prefix(text).ok_or(fmt::Error)?;
        Ok(())
    }
}

#[no_mangle]
extern "C" fn main() -> c_int {
    let source = "if é /* /* */ */\n  42 \"a\" ?";
    let mut expected = Expect(
        "If Name(\"é\") Newline Indent Int(42) Quote Text \
         2:10: unexpected character `?` Newline Dedent ",
    );
    let written = Token::lexer(source).try_for_each(|item| match item {
        Ok(token) => write!(expected, "{token:?} "),
        Err(error) => write!(expected, "{} ", error.located(source)),
    });
    c_int::from(written.is_err() || !expected.0.is_empty())
}

// The C library provides the startup code, and functions such as `memcpy`.
#[cfg(unix)]
#[link(name = "c")]
extern "C" {
    fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    #[cfg(target_arch = "wasm32")]
    core::arch::wasm32::unreachable();
    #[cfg(unix)]
    // SAFETY: `abort` takes no arguments, and ends the process.
    unsafe {
        abort()
    }
}

/// The host's precompiled `core` refers to this symbol, although nothing here unwinds.
#[no_mangle]
extern "C" fn rust_eh_personality() {}
