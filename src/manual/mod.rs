//! The manual. This module contains only documentation.
//!
//! Start with the [guide]. The reference is on [the derive macro's page](macro@crate::Lexer).

/// Declares a module for each page of `docs/`, so that the page's Rust snippets run as doc tests.
macro_rules! pages {
    ($($(#[$attribute:meta])* $name:ident;)*) => {$(
        $(#[$attribute])*
        ///
        #[doc = include_str!("links.md")]
        #[doc = include_str!(concat!("../../docs/", stringify!($name), ".md"))]
        pub mod $name {}
    )*};
}

pages! {
    /// A tutorial that goes from a first lexer to a compiler front end.
    guide;
    /// Short solutions to common lexing problems.
    recipes;
    /// How to move from logos by changing one line, and how the two crates differ.
    #[cfg(any(feature = "logos", not(doctest)))]
    #[cfg_attr(docsrs, doc(auto_cfg = false))]
    migration;
    /// How to write each construct of flex in lexgen.
    flex;
    /// The `lexgen` command, which runs and inspects a lexer without compiling it.
    cli;
    /// What lexgen guarantees about time, stack use and safety, and what its limits are.
    guarantees;
    /// Run times and build times, and how they were measured.
    performance;
    /// How lexgen turns an enum into code, for those who want to change lexgen itself.
    architecture;
}

/// The source files from `examples/` that the manual refers to.
#[cfg(not(doctest))]
pub mod examples {
    macro_rules! sources {
        ($($(#[$attribute:meta])* $name:ident: $($file:literal as $language:literal),+;)*) => {$(
            $(#[$attribute])*
            $(
                #[doc = concat!("\n# `", $file, "`\n\n````", $language)]
                #[doc = include_str!(concat!("../../examples/", stringify!($name), "/", $file))]
                #[doc = "````"]
            )+
            pub mod $name {}
        )*};
    }

    sources! {
        /// A lexer for C11.
        c: "token.rs" as "rust";
        /// A flex scanner, and its port to lexgen.
        flex: "token.rs" as "rust", "scanner.l" as "text";
        /// An interpreter that reports several errors in one run.
        frontend: "token.rs" as "rust", "parser.rs" as "rust", "eval.rs" as "rust", "diagnostic.rs" as "rust";
        /// A lexer for Go, with automatic semicolon insertion.
        go: "token.rs" as "rust";
        /// String interpolation, where strings contain code that can contain more strings.
        interpolation: "token.rs" as "rust";
        /// A lexer for JavaScript, with template literals and regular expressions.
        javascript: "token.rs" as "rust";
        /// A lexer for Jinja templates, which uses an `unmatched` variant for the plain text.
        jinja: "token.rs" as "rust";
        /// A lexer for Python, with indentation and f-strings.
        python: "token.rs" as "rust";
        /// A lexer for Rust.
        rust: "token.rs" as "rust";
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
