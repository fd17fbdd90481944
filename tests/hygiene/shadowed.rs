//! Derives lexers without the prelude, and with every name that generated code might use shadowed.

#![no_implicit_prelude]
#![allow(clippy::upper_case_acronyms)]
#![allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]

macro_rules! shadow {
    (types: $($type:ident)*; constants: $($constant:ident)*; macros: $($macro:ident)*;) => {
        $(struct $type;)*
        $(const $constant: () = ();)*
        $(macro_rules! $macro { () => {}; })*
    };
}

shadow! {
    types: Option Some None Result Ok Err Default Into From Clone Copy Iterator Sized Fn FnOnce
        bool char str u8 u16 u32 u64 u128 usize i32 isize core std lexgen logos rt
        Lexer Lex Logos Error Skip Source Extras Cursor Feed F T Run0 TABLES CLASSES KEYWORDS_0;
    // With these constants in scope, a `let` of the same name would be read as a constant pattern.
    constants: action at byte bytes cause class class_at cursor drop end entry error extras feed
        first formatter index item len lex lexer mark marked mask members mode nesting next
        pos rest second skip_classes slot source start state token window word;
    macros: matches panic unreachable assert debug_assert write concat stringify;
}

::core::include!("../editions/shapes.rs");
