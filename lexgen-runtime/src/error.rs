//! The default error type of a lexer.

use core::fmt;
use core::ops::Range;

use crate::contract::MAX_MODE_DEPTH;
use crate::position::{ColumnUnit, Position};

pub(crate) const MAX_INDENT_DEPTH: usize = 100;

/// An error for text that a lexer could not turn into a token. The lexer continues after the error.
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
    // The error is three plain words, with no enum and no padding. This matters for tokens too,
    // because every item is a `Result` with room for an error. With any other shape, the compiler
    // builds tokens in memory with narrow stores and then moves them with wide loads, which stalls
    // the processor.
    start: usize,
    /// The end offset of the error. For an unexpected character or byte, this is instead the result
    /// of [`unexpected_detail`].
    detail: u64,
    /// Never `None`. The `Option` takes the reference's null niche. Otherwise `Result` would use that
    /// niche for its tag, and would overlay a token's byte on a word of the error.
    cause: Option<&'static Cause>,
}

/// The category of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule starts with this character or byte.
    Unexpected,
    /// A rule started to match and did not finish, as with a string that has no closing quote.
    Unterminated,
    /// A callback rejected the match, or the match failed only because of its trailing context.
    Rejected,
    /// Modes or indented blocks are nested past their limit.
    TooDeep,
    /// A line's indentation fits no enclosing block, or mixes tabs and spaces ambiguously.
    Indentation,
}

/// The exact cause of an error, which selects its message. Generated code constructs some of these.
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

/// The name of a rule in error messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RuleLabel {
    /// A `#[token]` rule. The message calls an unfinished match "incomplete".
    Literal(&'static str),
    /// Any other rule. The message calls an unfinished match "unterminated".
    Pattern(&'static str),
}

/// The two causes of errors that name a particular rule. An [`Error`] points to one of them.
pub struct RuleCauses {
    pub(crate) unterminated: Cause,
    pub(crate) rejected: Cause,
}

impl RuleCauses {
    /// Returns the causes for the rule with this label.
    pub const fn of(label: RuleLabel) -> Self {
        Self {
            unterminated: Cause::Unterminated(Some(label)),
            rejected: Cause::Rejected(label),
        }
    }
}

/// An error that comes from the lexer's state rather than from a scan.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum StateError {
    ModesTooDeep,
    IndentedTooDeep,
    InconsistentDedent,
    AmbiguousTabs,
    /// The input ends inside a mode that is listed in `must_close`.
    UnclosedMode,
    /// The input ends after text that `more` has gathered.
    UnfinishedGathering,
}

impl StateError {
    /// All the variants, in declaration order.
    pub(crate) const ALL: &'static [Self] = &[
        Self::ModesTooDeep,
        Self::IndentedTooDeep,
        Self::InconsistentDedent,
        Self::AmbiguousTabs,
        Self::UnclosedMode,
        Self::UnfinishedGathering,
    ];
}

/// The number of bits in a code point.
const CODE_BITS: u32 = 21;

/// Packs an unexpected character or byte, and the length of its error, into one word. The length must
/// be stored because the error may start with gathered text.
pub(crate) fn unexpected_detail(found: u32, length: usize) -> u64 {
    (length as u64) << CODE_BITS | u64::from(found)
}

impl Error {
    /// Creates an error. The cause must not be an unexpected character or byte.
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

    /// Returns this error as it is after an edit. `moved` maps an old offset to the new one.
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

    /// Returns the unexpected character or byte. The result is meaningless for any other cause.
    fn found(&self) -> char {
        char::from_u32(self.detail as u32 % (1 << CODE_BITS)).unwrap_or_default()
    }

    /// Returns the byte range of the text that the error covers.
    pub fn span(&self) -> Range<usize> {
        let end = match self.cause() {
            Cause::UnexpectedCharacter | Cause::UnexpectedByte => {
                self.start + (self.detail >> CODE_BITS) as usize
            }
            _ => self.detail as usize,
        };
        self.start..end
    }

    /// Returns the category of the error.
    pub fn kind(&self) -> ErrorKind {
        match self.cause() {
            Cause::UnexpectedCharacter | Cause::UnexpectedByte => ErrorKind::Unexpected,
            Cause::Unterminated(_) => ErrorKind::Unterminated,
            Cause::Rejected(_) => ErrorKind::Rejected,
            Cause::ModesTooDeep | Cause::IndentedTooDeep => ErrorKind::TooDeep,
            Cause::InconsistentDedent | Cause::AmbiguousTabs => ErrorKind::Indentation,
        }
    }

    /// Returns a value that displays as `line:column: message`. The column is counted in characters.
    ///
    /// This method reads `source` from its start to the error. To locate many errors, a `LineIndex`
    /// is faster.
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

/// Writes the message for an unexpected character. If the character is invisible or could control a
/// terminal, the message shows only its code point.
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
