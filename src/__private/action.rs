//! Running a rule's callback, and making a token's field. A result of `None` skips the match.

use super::indentation::{admits_callback, note_item, Role};
use super::returns::{ErrorPolicy, FieldReturn, Outcome, SkipReturn, UnitReturn};
use super::{ActionId, Cursor, Memory, ModeChange, Modes, Part, Rules};
use crate::error::Cause;
use crate::text::Sealed;
use crate::{Error, ErrorKind, Lex, Lexer};

/// What errors call a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Literal(&'static str),
    Pattern(&'static str),
}

/// The two ways in which a rule's match can be an error. An [`Error`] points to one of them.
pub struct Failures {
    unterminated: Cause,
    rejected: Cause,
}

impl Failures {
    pub const fn of(label: Label) -> Self {
        Self {
            unterminated: Cause::Unterminated(Some(label)),
            rejected: Cause::Rejected(label),
        }
    }
}

pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

#[inline(always)]
pub fn parts<'a, 's, T: Lex<'s>>(
    lexer: &'a mut Lexer<'s, T>,
) -> (&'s [u8], &'a mut Cursor<T::__Memory>) {
    (Sealed::bytes_of(lexer.source), &mut lexer.cursor)
}

/// As a pointer, `variant` is not inlined until its `match` has been turned into arithmetic.
#[inline(always)]
pub fn unit_token<T>(action: ActionId, variant: fn(ActionId) -> T) -> T {
    variant(action)
}

#[inline(always)]
pub fn from_slice<S: FromSlice<V>, V, T>(slice: S, variant: impl FnOnce(V) -> T) -> T {
    variant(slice.convert())
}

/// Declares `Into` anew, with a message of its own for where it is missing.
macro_rules! conversion {
    ($($key:ident = $text:tt),*; $name:ident) => {
        #[diagnostic::on_unimplemented($($key = $text),*)]
        pub trait $name<V> {
            fn convert(self) -> V;
        }

        #[diagnostic::do_not_recommend]
        impl<S: Into<V>, V> $name<V> for S {
            #[inline(always)]
            fn convert(self) -> V {
                self.into()
            }
        }
    };
}

conversion! {
    message = "a field of type `{V}` cannot be made from the matched `{Self}`",
    label = "this field needs a callback",
    note = "add `lexgen::parse` to the rule if the type implements `FromStr`, or else a closure such as `|lex| …`";
    FromSlice
}

/// What the runtime must know of a rule that has a callback.
pub struct CallbackRule {
    pub failures: Failures,
    pub change: ModeChange,
    /// What its variant means to the layout.
    pub role: Role,
    /// What a match means that the callback skips, or makes a comment of.
    pub trivia: Role,
}

#[inline(always)]
pub fn field_callback<'s, T: Rules<'s>, P, V, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    rule: &'static CallbackRule,
    variant: impl FnOnce(V) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: FieldReturn<V, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let token = |value| Outcome::Emit(variant(value));
    run::<T, P, _>(lexer, rule, true, |lexer| {
        callback(lexer).outcome().then(token)
    })
}

#[inline(always)]
pub fn unit_callback<'s, T: Rules<'s>, P, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    rule: &'static CallbackRule,
    variant: impl FnOnce() -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: UnitReturn<T, T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    let or_variant = |chosen: Option<T>| Outcome::Emit(chosen.unwrap_or_else(variant));
    run::<T, P, _>(lexer, rule, R::MAY_EMIT, |lexer| {
        callback(lexer).outcome().then(or_variant)
    })
}

#[inline(always)]
pub fn skip_callback<'s, T: Rules<'s>, P, R>(
    lexer: &mut Lexer<'s, T>,
    _policy: P,
    rule: &'static CallbackRule,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Item<'s, T>
where
    R: SkipReturn<T::Error>,
    P: ErrorPolicy<R::Error, T::Error>,
{
    run::<T, P, _>(lexer, rule, false, |lexer| {
        callback(lexer).outcome().then(|()| Outcome::Skip)
    })
}

/// Runs a callback, then changes the mode. After an error the modes are as they were before both.
#[inline(always)]
fn run<'s, T: Rules<'s>, P: ErrorPolicy<E, T::Error>, E>(
    lexer: &mut Lexer<'s, T>,
    rule: &'static CallbackRule,
    may_emit: bool,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> Outcome<T, E>,
) -> Item<'s, T> {
    if T::LAYOUT.is_some() && rule.role.is_content() && may_emit && !admits_callback(lexer) {
        return None;
    }
    let modes = lexer.cursor.memory.modes();
    // Where the callback cannot fail, the optimizer drops this copy.
    let before = if modes.is_shallow() {
        modes.shallow_copy()
    } else {
        *modes
    };
    let item = match callback(lexer) {
        Outcome::Emit(token) => change_mode(lexer, rule.change, Some(token)),
        Outcome::Skip => change_mode(lexer, rule.change, None),
        Outcome::Reject => fail(lexer, &rule.failures.rejected),
        Outcome::Fail(error) => match P::convert(error) {
            Ok(error) => Some(Err(error)),
            Err(ErrorKind::Unterminated) => fail(lexer, &rule.failures.unterminated),
            Err(_) => fail(lexer, &rule.failures.rejected),
        },
    };
    if let Some(Err(_)) = item {
        *lexer.cursor.memory.modes_mut() = before;
    }
    if T::LAYOUT.is_none() {
        return item;
    }
    // A callback that could have yielded a bare line break, and has not, means to join the lines.
    let joins_lines = || may_emit && lexer.slice().as_ref().trim_ascii().is_empty();
    let trivia = if rule.trivia == Role::Trivia || joins_lines() {
        Role::Trivia
    } else {
        rule.trivia
    };
    if note_item(lexer, &item, trivia) {
        item
    } else {
        None
    }
}

/// Changes the mode, and gives the rule's token unless there is no room for a push.
#[inline(always)]
fn change_mode<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    change: ModeChange,
    token: Option<T>,
) -> Item<'s, T> {
    if lexer.cursor.memory.modes_mut().apply(change) {
        token.map(Ok)
    } else {
        fail(lexer, &Cause::ModesTooDeep)
    }
}

/// Runs `action` in a frame of its own, unless the optimizer finds it small.
#[inline]
pub fn apart<R>(action: impl FnOnce() -> R) -> R {
    action()
}

/// Runs the callback of `error(Type, callback)`; its signature gives a closure its types.
#[inline]
pub fn error_callback<'s, T: Lex<'s>, R: ErrorReturn<T::Error>>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> T::Error {
    ErrorReturn::convert(callback(lexer))
}

conversion! {
    message = "this callback returns `{Self}`, but the lexer's error is `{V}`",
    label = "returns `{Self}`",
    note = "the callback may return `{V}`, or a type that converts into it";
    ErrorReturn
}

conversion! {
    message = "a field of type `{V}` cannot hold the lexer's error `{Self}`",
    label = "the field of the error variant",
    note = "give it the type `{Self}` or one that implements `From<{Self}>`, or remove it";
    ErrorField
}

conversion! {
    message = "the error type `{V}` cannot be made from a `lexgen::Error`",
    label = "needs `From<lexgen::Error>`",
    note = "implement `From<lexgen::Error>` for it, or write `error({V}, callback)`";
    OwnError
}

#[inline(always)]
fn fail<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, cause: &'static Cause) -> Item<'s, T> {
    let error = Error::new(lexer.span(), cause);
    Some(Err(T::__error(lexer, error)))
}
