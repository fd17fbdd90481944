//! Grammars and inputs on which a naive longest-match lexer takes quadratic time.
//!
//! The benchmark `growth` times the same cases.

use std::ops::Range;

use lexgen::stream::Streamable;
use lexgen::stream::{Step, Stream};
use lexgen::Lexer;

/// How the input reaches the lexer.
#[derive(Clone, Copy, Debug)]
pub enum Delivery {
    Whole,
    Chunks(usize),
}

/// Called with the span of each item, and with `None` each time a stream needs more input.
pub type Observer<'a> = &'a mut dyn FnMut(Option<Range<usize>>);

pub struct Case {
    pub name: &'static str,
    /// The input is the first part, then many copies of the second, then the third.
    parts: [&'static str; 3],
    pub lex: fn(&str, Delivery, Observer),
}

impl Case {
    /// An input of about `size` bytes.
    pub fn input(&self, size: usize) -> String {
        let [head, unit, tail] = self.parts;
        [head, &unit.repeat(size / unit.len()), tail].concat()
    }
}

macro_rules! cases {
    ($($name:literal: $token:ty, $parts:expr;)*) => {
        pub const CASES: &[Case] = &[$(Case { name: $name, parts: $parts, lex: lex::<$token> }),*];
    };
}

/// An opening delimiter, followed by more text than a scan may reread without counting as a
/// long fallback.
const FAR_APART: &str = concat!(
    "/* one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen ",
    "sixteen seventeen eighteen nineteen twenty one two three four five six seven eight nine ten ",
    "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty\n",
);

cases! {
    "`z` and `z+!`": Cycles, ["", "z", ""];
    "`é` and `é+!`": Cycles, ["", "é", ""];
    "overlapping cycles": Cycles, ["", "abc", ""];
    "a cycle before `$`": Cycles, ["", "y", " "];
    "unclosed C comments": Token, ["", "/* ", ""];
    "unclosed comments far apart": Token, ["", FAR_APART, ""];
    "whitespace that each search backs up over": Searching, ["", " ", "{"];
    "a context that fails": Contexts, ["", "a", ""];
    "a context that holds": Contexts, ["", "a", "!"];
    "a negated context": Contexts, ["", "n", "!"];
    "a context after a cycle": Contexts, ["", "c", ""];
    "a context after a longer match": Contexts, ["", "xyz", ""];
    "a context at each character": Contexts, ["", "w", ""];
    "a lazy rule whose context fails": Contexts, ["", "l", ""];
    "a lazy rule with a long context": Contexts, ["", "l", "!"];
    "a callback before a cycle": Cycles, ["", "k", ""];
    "an unclosed lazy rule": Comments, ["", "<! ", ""];
    "unclosed nested comments": Comments, ["", "(* ", ""];
    "one long token": Comments, ["<!", "ab>", "!>"];
    "cycles in two modes": Modal, ["", "z", ""];
    "a context and a lazy rule in modes": Modal, ["", "<a", ""];
    "a cycle at each indent": Indented, ["", "z\n z\n", ""];
    "form feeds that end lines": Indented, ["", "\x0C", "z"];
    "one long indent": Indented, ["", " ", "z"];
    "a cycle before `otherwise`": Retried, ["", "oz", ""];
    "a cycle for each previous token": Previous, ["", "ab", ""];
    "one long gathered token": Gathered, ["<", "z", ">"];
    "gathered text that never ends": Gathered, ["<", "z ", ""];
    "unmatched text full of openers": Unmatched, ["", "<a", ""];
    "unmatched whitespace that may start a rule": Unmatched, ["", " ", "a"];
    "a group that may end anywhere": Captured, ["", "a.", "x"];
}

fn lex<T: Streamable<Source = str, Extras = ()>>(text: &str, delivery: Delivery, tell: Observer) {
    let Delivery::Chunks(size) = delivery else {
        let items = Lexer::<T::Token<'_>>::new(text).spanned();
        return items.for_each(|(_, span)| tell(Some(span)));
    };
    let (mut stream, mut chunks) = (Stream::<T>::new(), text.as_bytes().chunks(size));
    loop {
        match stream.step() {
            Step::Item(_, span) => {
                tell(Some(span));
                continue;
            }
            Step::NeedMore => tell(None),
            Step::Failed(fault) => panic!("{fault}"),
            Step::Finished => return,
        }
        match chunks.next() {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
    }
}

#[derive(Lexer)]
#[lexer(skip r"[ \n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[/*]=?")]
    Operator,
}

#[derive(Lexer)]
enum Cycles {
    #[regex("[abcyzé]")]
    Letter,
    #[token("k", |_| ())]
    Called,
    #[regex("z+!|é+!|k+!")]
    Shout,
    #[regex("(abc)+=")]
    First,
    #[regex("(bca)+;")]
    Second,
    #[regex("y+$", priority = 1)]
    Last,
}

#[derive(Lexer)]
enum Contexts {
    #[regex("[aclnwxyz]")]
    Letter,
    #[token("a", followed_by = "a*!")]
    Before,
    #[token("n", not_followed_by = "n*!")]
    NotBefore,
    #[regex("cc+", followed_by = "c*!")]
    Several,
    #[token("xyz", followed_by = "[xyz]*!")]
    Longer,
    #[regex("w+", followed_by = "w*!")]
    Everywhere,
    #[regex("l+?", followed_by = "l*!", priority = 1)]
    Lazy,
}

#[derive(Lexer)]
enum Searching {
    #[regex(r"(?s).+?", followed_by = r"\s*\{|\z")]
    Text,
}

#[derive(Lexer)]
#[lexer(skip " ")]
enum Comments {
    #[regex("[<!(*]")]
    Sign,
    #[regex("(?s)<!.*?!>")]
    Lazy,
    #[nested("(*", "*)")]
    Nested,
}

#[derive(Lexer)]
#[lexer(modes(Even, Odd))]
enum Modal {
    #[regex("[z<]", push = Odd)]
    #[regex("[za]", mode = Odd, pop)]
    Letter,
    #[regex("(zz)+!")]
    #[regex("z+;", mode = Odd)]
    Shout,
    #[regex("<.*?>")]
    Lazy,
    #[token("a", mode = Odd, followed_by = "[<a]*!")]
    Before,
}

#[derive(Lexer)]
#[lexer(skip " +")]
enum Indented {
    #[regex("z([^!]*!)?")]
    Letter,
    #[lexer(newline)]
    #[regex("[\n\x0C]")]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

#[derive(Lexer)]
#[lexer(modes(Outer, Inner), otherwise(mode = Inner, pop))]
enum Retried {
    #[token("o", push = Inner)]
    #[token("z")]
    Letter,
    #[regex("z[oz]*!", mode = Inner)]
    #[regex("z[oz]*;")]
    Shout,
}

#[derive(Lexer)]
enum Previous {
    #[token("a")]
    First,
    #[token("b")]
    Second,
    #[regex("[ab]+!", after = First)]
    #[regex("[ab]+;", not_after = First)]
    Shout,
}

#[derive(Lexer)]
#[lexer(modes(Code, Text), more("<", push = Text), more("[z ]", mode = Text))]
enum Gathered {
    #[regex(">|[z ]+!", mode = Text, pop)]
    Text,
}

#[derive(Lexer)]
#[allow(dead_code)]
enum Captured<'s> {
    #[regex(r"(?<stem>.+)\.(?<kind>.*x)")]
    File { stem: &'s str, kind: &'s str },
}

#[derive(Lexer)]
enum Unmatched {
    #[lexer(unmatched)]
    Text,
    #[regex(r"<[^>]*>|\s*\{")]
    Tag,
}
