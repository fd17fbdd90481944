//! The manual. It is documentation only, and has no items.
//!
//! Start with the [guide]. The reference is on [the derive's page](macro@crate::Lexer).

/// A page of `docs/`, whose Rust snippets run as tests.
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
    /// From a first lexer to a compiler front end.
    guide;
    /// Short answers to common needs.
    recipes;
    /// The one-line move from logos, and each difference.
    #[cfg(any(feature = "logos", not(doctest)))]
    #[cfg_attr(docsrs, doc(auto_cfg = false))]
    migration;
    /// Each construct of flex beside lexgen's.
    flex;
    /// Trying and inspecting a lexer without compiling it.
    cli;
    /// Time, stack, safety and limits.
    guarantees;
    /// Run time and build time, with the method.
    performance;
    /// How an enum becomes code, and how to change that.
    architecture;
}

/// The sources in `examples/` that the manual names.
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
        /// C11.
        c: "token.rs" as "rust";
        /// A scanner for flex, and its port.
        flex: "token.rs" as "rust", "scanner.l" as "text";
        /// An interpreter that reports several errors in one run.
        frontend: "token.rs" as "rust", "parser.rs" as "rust", "eval.rs" as "rust", "diagnostic.rs" as "rust";
        /// Go, with automatic semicolons.
        go: "token.rs" as "rust";
        /// Strings that hold code that holds strings.
        interpolation: "token.rs" as "rust";
        /// JavaScript, with templates and regular expressions.
        javascript: "token.rs" as "rust";
        /// Jinja templates, whose text is unmatched.
        jinja: "token.rs" as "rust";
        /// Python, with indentation and f-strings.
        python: "token.rs" as "rust";
        /// Rust.
        rust: "token.rs" as "rust";
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
