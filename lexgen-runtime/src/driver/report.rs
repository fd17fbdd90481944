//! Builds the error for an error action or a rejected match, after the match has been committed.

use super::action::ErrorAction;
use super::commit::commit_move;
use super::cursor::Cursor;
use super::spec::{Host, Spec};
use crate::error::{unexpected_detail, Cause, Error, StateError};
use crate::scan::classes::decode;
use crate::scan::ActionId;
use crate::text::Sealed;

/// Builds the error for an [`Action::Error`](super::action::Action::Error).
#[inline(always)]
pub(super) fn error_of_action<'s, S: Spec<'s>>(
    host: &mut impl Host<'s, S>,
    id: ActionId,
) -> S::Error {
    let base = host.base();
    let (&source, cursor) = host.parts();
    let start = match (cursor.state.opener(), ErrorAction::of::<S>(id)) {
        (Some(opener), ErrorAction::State(StateError::UnclosedMode)) => opener.start,
        _ => cursor.start,
    };
    let (detail, cause) = describe::<S>(id, source, base, cursor);
    report(
        host,
        Error::from_parts(base.wrapping_add(start), detail, cause),
    )
}

/// Builds an error that spans the current match.
#[inline(always)]
pub(super) fn error_of_match<'s, S: Spec<'s>>(
    host: &mut impl Host<'s, S>,
    cause: &'static Cause,
) -> S::Error {
    let (base, (_, cursor)) = (host.base(), host.parts());
    let error = Error::new(base + cursor.start..base + cursor.end, cause);
    report(host, error)
}

/// Converts `error` to the user's error type. The error callback runs here, after the commit, so its
/// changes to the modes or the span stay in effect, just as if the parser had made them.
#[inline(always)]
fn report<'s, S: Spec<'s>>(host: &mut impl Host<'s, S>, error: Error) -> S::Error {
    host.observe_error(&error);
    let error = S::make_error(host, error);
    if S::HAS_ERROR_CALLBACK && S::HAS_LAYOUT {
        let (&source, cursor) = host.parts();
        commit_move::<S>(Sealed::bytes_of(source), cursor);
    }
    error
}

/// Returns the detail and the cause of an [`Error`]. This function is `inline` and cannot panic, so the
/// optimizer can remove the call from a caller that ignores the error.
#[cold]
#[inline]
fn describe<'s, S: Spec<'s>>(
    id: ActionId,
    source: &S::Source,
    base: usize,
    cursor: &Cursor<S::Parts>,
) -> (u64, &'static Cause) {
    let cause = match ErrorAction::of::<S>(id) {
        ErrorAction::Unexpected => {
            let (bytes, at) = (Sealed::bytes_of(source), cursor.match_start());
            let (found, cause) = if S::Source::UTF8 {
                (decode(bytes, at), &Cause::UnexpectedCharacter)
            } else {
                (
                    bytes.get(at).map_or(0, |&byte| byte.into()),
                    &Cause::UnexpectedByte,
                )
            };
            return (
                unexpected_detail(found, cursor.end.wrapping_sub(cursor.start)),
                cause,
            );
        }
        ErrorAction::Failure(cause) => Some(cause),
        ErrorAction::State(error) => match error {
            StateError::ModesTooDeep => Some(&Cause::ModesTooDeep),
            StateError::IndentedTooDeep => Some(&Cause::IndentedTooDeep),
            StateError::InconsistentDedent => Some(&Cause::InconsistentDedent),
            StateError::AmbiguousTabs => Some(&Cause::AmbiguousTabs),
            StateError::UnclosedMode => cursor.state.opener().map(|opener| opener.cause),
            StateError::UnfinishedGathering => cursor.state.prefix().map(|text| text.cause),
        },
    };
    let end = base.wrapping_add(cursor.end);
    (end as u64, cause.unwrap_or(&Cause::Unterminated(None)))
}
