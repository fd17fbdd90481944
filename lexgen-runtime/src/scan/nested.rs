//! Matches the balanced delimiters of a `#[nested]` rule, which no finite automaton can do.

use super::vector::{ByteTest, Run};

pub struct Delimiters {
    pub open: &'static [u8],
    pub close: &'static [u8],
    pub ignore_case: bool,
}

/// The progress of a search for the outermost closing delimiter.
#[derive(Clone, Copy)]
pub struct Nesting {
    pub pos: usize,
    pub depth: usize,
}

impl Delimiters {
    /// Advances `nesting` past the outermost closing delimiter and returns `true`. If `bytes` ends
    /// first, returns `false`, and leaves `nesting` where the search can resume with more input.
    pub fn balance(&self, bytes: &[u8], nesting: &mut Nesting, more_may_follow: bool) -> bool {
        // Case folding may also stop the run at bytes that start no delimiter. That only costs time.
        let fold = if self.ignore_case { 0x20 } else { 0 };
        let first = |text: &[u8]| ByteTest::new(fold, text[0] | fold, text[0] | fold);
        let body = Run::until([first(self.open), first(self.close)]);
        // If one delimiter is a prefix of the other, try the longer one first.
        let mut delimiters = [(self.close, false), (self.open, true)];
        if self.open.len() > self.close.len() {
            delimiters.swap(0, 1);
        }
        'search: while nesting.depth > 0 {
            nesting.pos = body.find_end(bytes, nesting.pos);
            let rest = &bytes[nesting.pos..];
            if rest.is_empty() {
                return false;
            }
            for (text, opens) in delimiters {
                let shared = text.len().min(rest.len());
                if !self.same(&rest[..shared], &text[..shared]) {
                    continue;
                }
                if shared == text.len() {
                    nesting.pos += shared;
                    nesting.depth = if opens {
                        nesting.depth + 1
                    } else {
                        nesting.depth - 1
                    };
                    continue 'search;
                }
                if more_may_follow {
                    return false;
                }
            }
            nesting.pos += 1;
        }
        true
    }

    fn same(&self, text: &[u8], delimiter: &[u8]) -> bool {
        if self.ignore_case {
            text.eq_ignore_ascii_case(delimiter)
        } else {
            text == delimiter
        }
    }
}
