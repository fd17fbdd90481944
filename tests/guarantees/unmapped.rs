//! Checks that nothing outside the source is read, by placing it next to an inaccessible page.

use lexgen::__private::vector::Word;
use lexgen::__private::{ByteTest, Run};
use lexgen::Lexer;

use crate::keywords::WithIdentifiers;
use crate::pages::{page_size, set_open, Mapping};

#[derive(Lexer, Clone, Copy)]
#[lexer(skip " +", skip(nested("/*", "*/")))]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[token("if")]
    #[token("averyverylongkeyword")]
    Keyword,
    #[token("<![CDATA[")]
    Chain,
    #[regex(r#""[^"]*""#)]
    Str,
    #[regex("[0-9]+", followed_by = " *;")]
    Number,
}

/// Calls `visit` with `text` at the end of an open page, and then at its start.
fn at_both_edges(text: &str, visit: impl Fn(&str)) {
    let mapping = Mapping::new(3);
    let address = mapping.0.start + page_size();
    // SAFETY: the page is the middle one of the mapping, which outlives the slice.
    let page = unsafe {
        set_open(address, true);
        std::slice::from_raw_parts_mut(address as *mut u8, page_size())
    };
    for start in [page.len() - text.len(), 0] {
        let place = &mut page[start..start + text.len()];
        place.copy_from_slice(text.as_bytes());
        visit(std::str::from_utf8(place).unwrap());
    }
}

#[test]
fn runs_end_with_the_text() {
    let letters = Run::over([ByteTest::new(0, b'a', b'z')]);
    for length in 0..=70 {
        at_both_edges(&"a".repeat(length), |text| {
            for start in 0..=length {
                assert_eq!(letters.find_end(text.as_bytes(), start), length);
                assert_eq!(
                    letters.find_end_with::<Word>(text.as_bytes(), start),
                    length
                );
            }
            for wild in [
                length + 1,
                length + 16,
                page_size(),
                usize::MAX - 15,
                usize::MAX,
            ] {
                assert_eq!(letters.find_end(text.as_bytes(), wild), wild);
            }
        });
    }
}

#[test]
fn tokens_end_with_the_text() {
    let lex = |text: &str| {
        let kinds = Token::lexer(text)
            .spanned()
            .map(|(t, span)| (t.map(|t| t as u16), span));
        let keywords = WithIdentifiers::lexer(text).map(|t| t.map(|t| t as u16));
        (kinds.collect::<Vec<_>>(), keywords.collect::<Vec<_>>())
    };
    let tails = [
        "if",
        "averyverylongkeyword",
        "bacedi",
        "<![CDATA[",
        "\"é\"",
        "/*/**/*/",
        "1 ;",
    ];
    for tail in tails {
        let cuts = (1..=tail.len()).filter_map(|end| tail.get(..end));
        for (cut, lead) in cuts.flat_map(|cut| (0..20).map(move |lead| (cut, lead))) {
            let text = " ".repeat(lead) + cut;
            at_both_edges(&text, |placed| assert_eq!(lex(placed), lex(&text)));
        }
    }
}
