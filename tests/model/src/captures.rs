//! Compares the captured fields of random patterns with the groups that `regex-automata` finds.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::definition::capturing::GROUPS;

/// The maximum length of the text between `<` and `>`. All texts up to this length are tried.
const LONGEST: usize = 6;

/// The text of each group, if the whole text is one token.
pub type Fields<'s> = Option<[Option<&'s str>; GROUPS.len()]>;

pub fn check(pattern: &str, lex: fn(&str) -> Fields<'_>) {
    let peer = PikeVM::new(&format!("^(?:{pattern})$")).unwrap();
    let (mut cache, mut groups) = (peer.create_cache(), peer.create_captures());
    let mut texts = vec![String::new()];
    for _ in 0..=LONGEST {
        for text in texts.iter().map(|text| format!("<{text}>")) {
            peer.captures(&mut cache, &text, &mut groups);
            let span = |name| groups.get_group_by_name(name).map(|span| span.range());
            let expected = groups.is_match().then(|| GROUPS.map(span));
            let found =
                lex(&text).map(|fields| fields.map(|field| field.map(|field| place(&text, field))));
            assert_eq!(found, expected, "{pattern} on {text}");
        }
        texts = texts
            .iter()
            .flat_map(|text| ['a', 'b', 'é'].map(|next| format!("{text}{next}")))
            .collect();
    }
}

fn place(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr() as usize - text.as_ptr() as usize;
    start..start + part.len()
}

macro_rules! capture_test {
    ($name:ident, $pattern:literal) => {
        #[test]
        fn $name() {
            #[derive(lexgen::Lexer)]
            enum Token<'s> {
                #[regex($pattern)]
                Groups {
                    x: Option<&'s str>,
                    y: Option<&'s str>,
                    z: Option<&'s str>,
                },
            }
            crate::captures::check($pattern, |text| {
                let Token::Groups { x, y, z } = Token::lexer(text).next()?.ok()?;
                Some([x, y, z])
            });
        }
    };
}
