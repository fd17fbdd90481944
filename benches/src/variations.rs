//! Grammars that differ from another one by a few edits.

use crate::grammar::Grammar;
use crate::process::read;
use crate::project::package_path;
use crate::Result;
use Edit::{Append, Options, Replace, Variants};

#[derive(Clone, Copy)]
enum Edit {
    /// Adds `#[lexer(…)]` with these options to the enum.
    Options(&'static str),
    /// Adds this line before the other variants, so that its rules win a tie.
    Variants(&'static str),
    /// Adds this item after the enum.
    Append(&'static str),
    Replace(&'static str, &'static str),
}

const BORROWS: Edit = Replace("enum Token {", "enum Token<'s> {");
const IDENT: &str = r#"#[regex(r"[\p{ID_Start}$_][\p{ID_Continue}$]*")]"#;
const NAME: Edit = Options(r#"subpattern name = r"[\p{ID_Start}$_][\p{ID_Continue}$]*""#);
const WHITESPACE: &str = r"[\t\v\f\p{Zs}\uFEFF\r\n\u2028\u2029]+";
const BLOCK_COMMENT: &str = r#"skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/""#;
const TEMPLATE: &str = r#"#[regex(r"`([^`\\]|\\(?s:.))*`")]"#;
/// Makes the callback `choose` decide which token a name is.
const CHOOSE_NAME: Edit = Replace(IDENT, r#"#[regex("(?&name)", choose)]"#);

/// The name of each variation, the grammar that it starts from, and its edits.
#[rustfmt::skip]
const VARIATIONS: &[(&str, &str, &[Edit])] = &[
    // logos is slow to compile Unicode classes.
    ("javascript-ascii", "javascript", &[
        Replace(r"\p{ID_Start}", "A-Za-z"),
        Replace(r"\p{ID_Continue}", "A-Za-z0-9_"),
    ]),
    ("template-unmatched", "shapes/template", &[
        Replace(r#"#[regex("[^{]+")]"#, "#[lexer(unmatched)]"),
        Replace(r#"#[token("{")]"#, ""),
    ]),
    ("c-newlines", "c", &[
        Replace(r#"skip r"[ \t\r\n\x0B\x0C]+""#, r#"skip r"[ \t\n]+""#),
        Variants(r#"#[token("\n", priority = 3)] Newline,"#),
    ]),
];

/// The grammars of the section `additions`: each adds one use of a feature to `javascript`.
#[rustfmt::skip]
const ADDITIONS: &[(&str, &[Edit])] = &[
    ("call-context", &[NAME, Variants(r#"#[regex("(?&name)", followed_by = r"\s*\(")] Call,"#)]),
    ("call-callback", &[NAME, CHOOSE_NAME, Variants("Call,"), Append(
        "fn choose(lex: &mut Lexer<Token>) -> Token {
            if lex.remainder().trim_start().starts_with('(') { Token::Call } else { Token::Ident }
        }",
    )]),
    ("key-context", &[NAME, Variants(r#"#[regex("(?&name)", followed_by = r"[ \t]*:")] Key,"#)]),
    ("key-callback", &[NAME, CHOOSE_NAME, Variants("Key,"), Append(
        r"fn choose(lex: &mut Lexer<Token>) -> Token {
            let next = lex.remainder().bytes().find(|byte| !matches!(byte, b' ' | b'\t'));
            if next == Some(b':') { Token::Key } else { Token::Ident }
        }",
    )]),
    ("arrow-context", &[Variants(r#"#[token("(", followed_by = r"[^()]*\)\s*=>")] Parameters,"#)]),
    ("arrow-callback", &[Replace(r#""(")]"#, r#""(", choose)]"#), Variants("Parameters,"), Append(
        r#"fn choose(lex: &mut Lexer<Token>) -> Token {
            let rest = lex.remainder();
            let bracket = rest.bytes().position(|byte| matches!(byte, b'(' | b')'));
            match bracket.and_then(|at| rest[at..].strip_prefix(')')) {
                Some(after) if after.trim_start().starts_with("=>") => Token::Parameters,
                _ => Token::LParen,
            }
        }"#,
    )]),
    ("line-start", &[Variants(r##"#[regex(r"(?m)^ *#![^\n]*")] Hashbang,"##)]),
    ("line-end", &[Variants(r#"#[regex(r"(?m);$", priority = 1)] LastSemi,"#)]),
    ("captures-moving", &[BORROWS, NAME, Variants(
        r#"#[regex(r"(?<object>(?&name))\.(?<field>(?&name))")] Member { object: &'s str, field: &'s str },"#,
    )]),
    ("captures-fixed", &[BORROWS, Variants(r#"#[regex(r"'(?<text>[^'\\\r\n]*)'")] Simple { text: &'s str },"#)]),
    ("not-followed-by", &[Replace(r#""?.")]"#, r#""?.", not_followed_by = "[0-9]")]"#)]),
    ("word-boundary", &[Variants(r#"#[regex(r"let(?-u:\b)")] Let,"#)]),
    ("lazy", &[Replace(BLOCK_COMMENT, r#"skip r"(?s)/\*.*?\*/""#)]),
    ("nested", &[Replace(BLOCK_COMMENT, r#"skip(nested("/*", "*/"))"#)]),
    ("modes", TEMPLATE_MODES),
    ("must-close", &[
        Options("modes(Code, Template), must_close(Template)"),
        Replace(TEMPLATE, r#"#[regex(r"([^`\\]|\\(?s:.))+", mode = Template)]"#),
        Variants(r#"#[token("`", push = Template)] #[token("`", mode = Template, pop)] Backtick,"#),
    ]),
    ("more", &[
        Options(r#"modes(Code, Template), more("`", push = Template)"#),
        Options(r#"more(r"[^`\\]+|\\(?s:.)", mode = Template)"#),
        Replace(TEMPLATE, r#"#[token("`", mode = Template, pop)]"#),
    ]),
    ("otherwise", &[
        NAME,
        Options("modes(Code, Member), otherwise(mode = Member, pop)"),
        Replace(r#"#[token(".")]"#, r#"#[token(".", push = Member)]"#),
        Variants(r#"#[regex("(?&name)", mode = Member, pop)] Property,"#),
    ]),
    ("unterminated", &[
        Options(r#"modes(Code, Template), more("`", push = Template)"#),
        Options(r#"more(r"[^`\\]+|\\.", mode = Template), otherwise(mode = Template, pop, unterminated = "template")"#),
        Replace(TEMPLATE, r#"#[token("`", mode = Template, pop)]"#),
    ]),
    ("unmatched", &[Variants("#[lexer(unmatched)] Other,")]),
    ("after", &[NAME, Variants(r#"#[regex("(?&name)", after = Dot | QuestionDot, priority = 1)] Property,"#)]),
    ("not-after", &[Variants(
        r#"#[regex(r"/([^*/\\\n]|\\.)([^/\\\n]|\\.)*/[a-z]*", not_after = Ident | Number | RParen | RBracket)] Regex,"#,
    )]),
    ("ignore-case", &[Variants(r#"#[token("nan", ignore(case))] NotANumber,"#)]),
    ("slice", &[BORROWS, Replace("    Ident,", "    Ident(&'s str),")]),
    ("callback", &[Variants(r#"#[regex("[0-9]+", |lex| lex.slice().parse().ok())] Integer(u64),"#)]),
    ("error-callback", &[Options("error(usize, |lex| lex.span().start)")]),
    ("extras", &[
        Replace(WHITESPACE, r"[\t\v\f\p{Zs}\uFEFF\r\u2028\u2029]+"),
        Options(r#"extras = usize, skip("\n", |lex| lex.extras += 1)"#),
    ]),
    ("end", &[Variants("#[lexer(end)] End,")]),
    ("indentation", &[
        Replace(WHITESPACE, r"[\t\v\f\p{Zs}\uFEFF]+"),
        Variants(r#"#[regex(r"\r?\n")] #[lexer(newline)] Newline,"#),
        Variants("#[lexer(indent)] Indent,"),
        Variants("#[lexer(dedent)] Dedent,"),
        Replace(" LBracket,", " #[lexer(open)] LBracket,"),
        Replace(" RBracket,", " #[lexer(close)] RBracket,"),
    ]),
];

#[rustfmt::skip]
const TEMPLATE_MODES: &[Edit] = &[
    Options("modes(Code, Template)"),
    Replace(TEMPLATE, r#"#[regex(r"([^`\\$]|\\(?s:.))+|\$", mode = Template)]"#),
    Variants(r#"#[token("`", push = Template)] #[token("`", mode = Template, pop)] Backtick,"#),
    Variants(r#"#[token("${", mode = Template, push = Code)] Substitution,"#),
    Replace(r#"#[token("{")]"#, r#"#[token("{", push = Code)]"#),
    Replace(r#"#[token("}")]"#, r#"#[token("}", pop)]"#),
];

pub fn additions() -> impl Iterator<Item = &'static str> {
    ADDITIONS.iter().map(|&(name, _)| name)
}

/// Loads the variation or addition called `name`, or else the file of that name in `grammars/`.
pub fn load(name: &str) -> Result<Grammar> {
    let additions = ADDITIONS
        .iter()
        .map(|&(name, edits)| (name, "javascript", edits));
    let mut all = VARIATIONS.iter().copied().chain(additions);
    let (_, base, edits) = all
        .find(|&(known, ..)| known == name)
        .unwrap_or(("", name, &[]));
    let source = read(&package_path(&format!("grammars/{base}.rs")))?;
    Grammar::parse(&edits.iter().try_fold(source, apply)?)
}

fn apply(source: String, edit: &Edit) -> Result<String> {
    Ok(match *edit {
        Options(options) => {
            source.replace("enum Token", &format!("#[lexer({options})]\nenum Token"))
        }
        Variants(line) => source.replacen(" {\n", &format!(" {{\n    {line}\n"), 1),
        Append(item) => format!("{source}{item}\n"),
        Replace(old, new) if source.contains(old) => source.replace(old, new),
        Replace(old, _) => return Err(format!("a grammar no longer has `{old}`").into()),
    })
}
