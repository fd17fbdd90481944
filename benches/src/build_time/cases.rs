//! The lexers whose builds are timed.

use crate::generated::keywords;
use crate::grammar::Grammar;
use crate::{variations, Result};

#[derive(Clone, Copy)]
pub enum Lexer {
    /// Three rules, of which one is a Unicode identifier.
    Unicode,
    /// A file in `grammars/`.
    File(&'static str),
    /// The keywords of the SQL grammar, and an identifier.
    SqlKeywords(Spelling),
    /// This many generated keywords, and an identifier.
    Words(usize, Spelling),
}

/// How a word becomes a rule.
#[derive(Clone, Copy)]
pub enum Spelling {
    /// `#[token("word", ignore(case))]`
    Token,
    /// `#[regex("(?i:word)")]`
    Regex,
    /// `#[regex("word-[0-9]+")]`. This is not a keyword, so it has to stay in the automaton.
    Pattern,
}

impl Lexer {
    pub fn grammar(self) -> Result<Grammar> {
        match self {
            Self::Unicode => with_rules(&[
                r#"regex(r"[\p{XID_Start}_]\p{XID_Continue}*")"#.into(),
                r#"regex("[0-9]+")"#.into(),
            ]),
            Self::File(name) => variations::load(name),
            Self::SqlKeywords(spelling) => {
                let sql = variations::load("sql")?;
                let literals = sql.literals().map(|(text, _)| text);
                with_words(
                    literals.filter(|text| text.starts_with(char::is_alphabetic)),
                    spelling,
                )
            }
            Self::Words(count, spelling) => with_words(keywords(count).into_iter(), spelling),
        }
    }
}

fn with_words(words: impl Iterator<Item = String>, spelling: Spelling) -> Result<Grammar> {
    let rules = words.map(|word| match spelling {
        Spelling::Token => format!("token({word:?}, ignore(case))"),
        Spelling::Regex => format!("regex(\"(?i:{word})\")"),
        Spelling::Pattern => format!("regex(\"{word}-[0-9]+\")"),
    });
    let identifier = r#"regex("[A-Za-z_][A-Za-z0-9_]*")"#.to_string();
    with_rules(&rules.chain([identifier]).collect::<Vec<_>>())
}

/// Returns a grammar that skips whitespace and has a variant for each rule.
fn with_rules(rules: &[String]) -> Result<Grammar> {
    let mut source =
        String::from("#[derive(Lexer)]\n#[lexer(skip r\"[ \\t\\r\\n]+\")]\nenum Token {\n");
    for (index, rule) in rules.iter().enumerate() {
        source += &format!("    #[{rule}] Rule{index},\n");
    }
    Grammar::parse(&(source + "}\n"))
}
