//! The default error of a lexer.

use core::fmt;
use core::ops::Range;

use crate::contract::MAX_MODE_DEPTH;
use crate::position::{ColumnUnit, Position};

pub(crate) const MAX_INDENT_DEPTH: usize = 100;

/// Text that a lexer could not turn into a token. Lexing goes on after it.
///
/// ```
/// use lexgen::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex(r#""[^"]*""#, name = "string")]
///     Str,
/// }
///
/// let source = "\n  \"open";
/// let error = Token::lexer(source).next().unwrap().unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Unterminated, 3..8));
/// assert_eq!(error.located(source).to_string(), "2:3: unterminated string");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Error {
    // Three plain words, with no enum and no padding. Every item is a `Result` with room for an
    // error, and any other shape has the compiler build tokens in memory by narrow stores and move
    // them by wide loads, which stall.
    start: usize,
    /// Where the error ends; or else an [`unexpected_detail`].
    detail: u64,
    /// Never `None`. The `Option` uses up the null, which a `Result` would else take for its tag,
    /// and so lay a token's byte over a word of the error.
    cause: Option<&'static Cause>,
}

/// What went wrong, in broad terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule starts with this character.
    Unexpected,
    /// A rule began to match, and the text did not finish it.
    Unterminated,
    /// A rule matched, and its callback or its trailing context refused the match.
    Rejected,
    /// Modes or indented blocks are nested past their limit.
    TooDeep,
    /// A line's indentation fits no enclosing block.
    Indentation,
}

/// What went wrong, in full. Generated code names some of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Cause {
    UnexpectedCharacter,
    UnexpectedByte,
    Unterminated(Option<RuleLabel>),
    Rejected(RuleLabel),
    ModesTooDeep,
    IndentedTooDeep,
    InconsistentDedent,
    AmbiguousTabs,
}

/// What errors call a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RuleLabel {
    /// A `#[token]`, which is "incomplete" if the text does not finish it.
    Literal(&'static str),
    /// Any other, which is "unterminated" then.
    Pattern(&'static str),
}

/// The two ways in which a rule's match can be an error. An [`Error`] points to one of them.
pub struct RuleCauses {
    pub(crate) unterminated: Cause,
    pub(crate) rejected: Cause,
}

impl RuleCauses {
    /// Those of the rule with this label.
    pub const fn of(label: RuleLabel) -> Self {
        Self {
            unterminated: Cause::Unterminated(Some(label)),
            rejected: Cause::Rejected(label),
        }
    }
}

/// An error that the lexer's state gives, and not a scan.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum StateError {
    ModesTooDeep,
    IndentedTooDeep,
    InconsistentDedent,
    AmbiguousTabs,
    /// The input ends inside a mode that `must_close` names.
    UnclosedMode,
    /// The input ends after text that `more` has gathered.
    UnfinishedGathering,
}

impl StateError {
    /// In the order of the variants.
    pub(crate) const ALL: &'static [Self] = &[
        Self::ModesTooDeep,
        Self::IndentedTooDeep,
        Self::InconsistentDedent,
        Self::AmbiguousTabs,
        Self::UnclosedMode,
        Self::UnfinishedGathering,
    ];
}

/// How many bits a code point takes.
const CODE_BITS: u32 = 21;

/// An unexpected character or byte, and the length of the error, which may start with gathered text.
pub(crate) fn unexpected_detail(found: u32, length: usize) -> u64 {
    (length as u64) << CODE_BITS | u64::from(found)
}

impl Error {
    /// An error of any cause but an unexpected character or byte.
    #[inline(always)]
    pub(crate) fn new(span: Range<usize>, cause: &'static Cause) -> Self {
        Self::from_parts(span.start, span.end as u64, cause)
    }

    #[inline(always)]
    pub(crate) fn from_parts(start: usize, detail: u64, cause: &'static Cause) -> Self {
        Self {
            start,
            detail,
            cause: Some(cause),
        }
    }

    /// The same error after an edit, which has moved each offset as `moved` says.
    #[cfg(feature = "alloc")]
    pub(crate) fn moved(&self, moved: impl Fn(usize) -> usize) -> Self {
        let detail = match self.cause() {
            Cause::UnexpectedCharacter | Cause::UnexpectedByte => self.detail,
            _ => moved(self.detail as usize) as u64,
        };
        Self::from_parts(moved(self.start), detail, self.cause())
    }

    fn cause(&self) -> &'static Cause {
        self.cause.unwrap_or(&Cause::Unterminated(None))
    }

    /// What an unexpected character or byte is.
    fn found(&self) -> char {
        char::from_u32(self.detail as u32 % (1 << CODE_BITS)).unwrap_or_default()
    }

    /// The byte offsets of the text at fault.
    pub fn span(&self) -> Range<usize> {
        let end = match self.cause() {
            Cause::UnexpectedCharacter | Cause::UnexpectedByte => {
                self.start + (self.detail >> CODE_BITS) as usize
            }
            _ => self.detail as usize,
        };
        self.start..end
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.cause() {
            Cause::UnexpectedCharacter | Cause::UnexpectedByte => ErrorKind::Unexpected,
            Cause::Unterminated(_) => ErrorKind::Unterminated,
            Cause::Rejected(_) => ErrorKind::Rejected,
            Cause::ModesTooDeep | Cause::IndentedTooDeep => ErrorKind::TooDeep,
            Cause::InconsistentDedent | Cause::AmbiguousTabs => ErrorKind::Indentation,
        }
    }

    /// Displays as `line:column: message`, with the column in characters.
    ///
    /// It reads `source` up to the error. For many errors, a `LineIndex` is faster.
    pub fn located(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> impl fmt::Display + 'static {
        let position = Position::of(source, self.start, ColumnUnit::Characters);
        Located(position, self.clone())
    }
}

struct Located(Position, Error);

impl fmt::Display for Located {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.0, self.1)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cause() {
            Cause::UnexpectedByte if !self.found().is_ascii_graphic() => {
                write!(f, "unexpected byte 0x{:02X}", u32::from(self.found()))
            }
            Cause::UnexpectedCharacter | Cause::UnexpectedByte => {
                describe_character(f, self.found())
            }
            Cause::Unterminated(None) => f.write_str("incomplete token"),
            Cause::Unterminated(Some(RuleLabel::Literal(name))) => write!(f, "incomplete {name}"),
            Cause::Unterminated(Some(RuleLabel::Pattern(name))) => write!(f, "unterminated {name}"),
            Cause::Rejected(RuleLabel::Literal(name) | RuleLabel::Pattern(name)) => {
                write!(f, "invalid {name}")
            }
            Cause::ModesTooDeep => write!(f, "nested more than {MAX_MODE_DEPTH} levels deep"),
            Cause::IndentedTooDeep => write!(
                f,
                "indented by more than {MAX_INDENT_DEPTH} levels or {} columns",
                u16::MAX - 1
            ),
            Cause::InconsistentDedent => {
                f.write_str("the indentation matches no enclosing block's")
            }
            Cause::AmbiguousTabs => {
                f.write_str("the indentation mixes tabs and spaces ambiguously")
            }
        }
    }
}

/// Characters that are invisible, or that would act on a terminal, are shown by number alone.
fn describe_character(f: &mut fmt::Formatter<'_>, found: char) -> fmt::Result {
    let code = u32::from(found);
    if found == '`' {
        f.write_str("unexpected backtick")
    } else if found.is_ascii_graphic() {
        write!(f, "unexpected character `{found}`")
    } else if found.is_whitespace() || found.escape_debug().len() > 1 {
        write!(f, "unexpected character U+{code:04X}")
    } else {
        write!(f, "unexpected character `{found}` (U+{code:04X})")
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("message", &format_args!("\"{self}\""))
            .finish()
    }
}

impl core::error::Error for Error {}
