//! Finding and choosing enums.

use crate::support::Project;

const SEVERAL: &str = r##"
#[derive(Debug)] enum Plain { A }
const TEXT: &str = r#"#[derive(Lexer)] enum InText {}"#;
// #[derive(Lexer)] enum InComment {}
mod outer {
    #[cfg(test)]
    mod inner {
        /// Documented.
        #[derive(Debug)]
        #[derive(::lexgen::Lexer)]
        pub(crate) enum Token<'s, const N: usize = { 1 }> { #[token("a")] Inner(&'s str) }
    }
    impl Thing {
        fn method(&self) -> [u8; 1] {
            #[derive(logos::Logos)] enum Token { #[token("a")] Local }
            this is not Rust yet
        }
    }
}
wrapper! { #[derive(Lexer)] enum r#Wrapped { #[token("a")] InMacro } }
"##;

#[test]
fn enums_are_found_in_modules_functions_and_macro_calls() {
    let found = "lexer.rs:11:25: ok: `outer::inner::Token`\n\
                 lexer.rs:15:42: ok: `outer::method::Token`\n\
                 lexer.rs:20:34: ok: `Wrapped`\n";
    assert_eq!(Project::new(SEVERAL).run("check").ok(), found);
}

#[test]
fn one_is_chosen_by_name_path_or_line() {
    let project = Project::new(SEVERAL);
    let choices = [
        ("Wrapped", "InMacro"),
        ("inner::Token", "Inner"),
        ("outer::method::Token", "Local"),
        ("11", "Inner"),
    ];
    for (choice, variant) in choices {
        let run = project.feed(&format!("tokens -f json --enum {choice}"), "a");
        assert_eq!(run.field("name"), variant);
    }
    project.run("table").says(2, "has 3 token enums");
    let both = "`outer::inner::Token` (line 11), `outer::method::Token` (line 15)\n";
    project.run("table -e Token").says(2, both);
    project.run("table -e oken").says(2, "no token enum `oken`");
    project
        .run("check -e Plain")
        .says(2, "no token enum `Plain`");
}

#[test]
fn each_derive_has_its_own_defaults() {
    let winner = |derive| {
        let variants = r#"#[regex("[a-z]+")] Word, #[regex("a.")] Pair"#;
        let project = Project::new(format!("#[derive({derive})] enum T {{ {variants} }}"));
        project.feed("tokens -f json", "ab").field("name")
    };
    assert_eq!(winner("Lexer"), "Word");
    assert_eq!(winner("Logos"), "Pair");
}

#[test]
fn conditions_are_unset_unless_given() {
    let project = Project::of(
        r#"#[cfg(feature = "new")] #[token("a")] New,
           #[cfg(not(any(feature = "new", false)))] #[token("a")] Old,
           #[cfg_attr(all(unix, true), token("b"), cfg_attr(unix, token("c")))] Unix"#,
    );
    let run = project.feed("tokens -f json", "ab");
    let run = run.says(1, "is read without `feature=new`, `unix`");
    assert_eq!(run.field("name"), "Old null");
    let run = project.feed("tokens -f json --cfg unix --cfg feature=\"new\"", "abc");
    assert_eq!(run.field("name"), "New Unix Unix");
}

#[test]
fn conditions_on_fields_are_evaluated() {
    let captures = Project::of(
        r#"#[regex("(?<low>[0-9])")]
           Named { low: u8, #[cfg(wide)] high: u8, #[cfg_attr(long, cfg(false))] #[cfg(long)] rest: u8 }"#,
    );
    captures
        .run("check")
        .says(0, "is read without `wide`, `long`");
    captures.run("check --cfg long").ok();
    captures
        .run("check --cfg wide")
        .says(1, "no group for the field `high`");

    let tuple =
        Project::of(r#"#[token("a")] One(#[cfg(not(wide))] String, #[cfg(wide)] Box<str>)"#);
    for line in ["tokens -f json", "tokens -f json --cfg wide"] {
        assert_eq!(tuple.feed(line, "a").field("name"), "One");
    }
}

#[test]
fn stringify_has_the_spacing_that_rustc_gives_it() {
    macro_rules! cases {
        ($($source:literal => ($($tokens:tt)*),)*) => { [$(($source, stringify!($($tokens)*))),*] };
    }
    #[rustfmt::skip]
    let cases = cases! {
        "-1" => (-1),
        "- 2E3" => (- 2E3),
        "a::b<'c>" => (a::b<'c>),
        "a  .  b , c ;" => (a  .  b , c ;),
        "f (x) if (y) # [z]" => (f (x) if (y) # [z]),
        "{ b } [ c ]" => ({ b } [ c ]),
    };
    // Rust 1.85 puts spaces inside these braces, and Rust 1.95 does not.
    for (source, text) in cases.into_iter().chain([("{a}", "{a}")]) {
        let project = Project::of(&format!("#[token(core::stringify!({source}))] Text"));
        assert_eq!(
            project.feed("tokens -f json", text).field("name"),
            "Text",
            "{text}"
        );
    }
}

#[test]
fn a_derive_that_cannot_be_followed_is_pointed_out() {
    let project = Project::new(r#"#[cfg_attr(on, derive(Lexer))] enum T { #[token("a")] A }"#);
    project
        .run("check")
        .says(2, "a derive that depends on `on`");
    assert!(project.run("check --cfg on").ok().contains("ok: `T`"));

    let rust = "macro_rules! m { ($t:literal) => { #[derive(Lexer)] enum T { #[token($t)] A } } }";
    let run = Project::new(rust).run("check");
    run.says(
        2,
        "lexer.rs:1:36: passing over an enum that a macro fills in",
    );
}

#[test]
fn a_file_without_a_token_enum_is_refused() {
    let run = Project::new("fn main() {}").run("graph");
    run.says(2, "no enum with `#[derive(Lexer)]`");
    let run = Project::new("\nlet a = \"b;").run("graph");
    run.says(
        2,
        "lexer.rs:2:9: error: an unbalanced bracket, an unclosed literal",
    );
}
