//! What the derive tells the runtime about a token type.
//!
//! A scan ends with an *action*, a number that says what to do about the match. Actions of one kind
//! are numbered in a row, so that one comparison tells the kind:
//!
//! | Actions below | Mean |
//! |---|---|
//! | `UNITS` | A unit variant |
//! | `SLICES` | A variant that holds its slice. This kind and the first are the *plain* tokens |
//! | `CAPTURES` | A variant whose named fields are made from groups |
//! | `CALLBACKS` | A rule with a callback |
//! | `SKIP` | An [`Effect`] on the modes or the layout, and then a plain token or a skip |
//!
//! `SKIP` is the first [`FixedAction`]. After the others come the errors, and among them two
//! kinds that only the tables give, and that a scan resolves itself: keyword look-ups and nesting.

#![allow(missing_docs)]

use super::{Lex, Lexer};
use crate::contract::{Disposal, FixedAction, Role};
use crate::error::{Cause, Fault};
use crate::modes::ModeChange;
use crate::scan::input::Input;
use crate::scan::ActionId;
use crate::state::Cursor;

/// What `next` returns. From a callback's action, `None` means that the match gives no item.
pub(crate) type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

/// The actions of the [`Fault`]s start here, above those of any lexer.
const FAULTS: ActionId = 1 << 16;

/// The action for a mode that is still open at the end of the input, which is none of a lexer's either.
pub(super) const UNCLOSED_MODE: ActionId = FAULTS - 1;

/// A token type's rules, as the derive has compiled them.
pub trait Rules<'s>: Lex<'s> {
    const UNITS: ActionId;
    const SLICES: ActionId;
    const CAPTURES: ActionId;
    const CALLBACKS: ActionId;
    const EFFECTS: &'static [Effect];
    const SKIP: ActionId = Self::CALLBACKS + Self::EFFECTS.len() as ActionId;
    const END: ActionId = Self::SKIP + FixedAction::End as ActionId;
    const NEED_MORE: ActionId = Self::SKIP + FixedAction::NeedMore as ActionId;
    const UNEXPECTED: ActionId = Self::SKIP + FixedAction::Unexpected as ActionId;
    /// The first action of an unfinished scan.
    const UNFINISHED: ActionId;
    /// What those actions report.
    const CAUSES: &'static [Cause];

    /// The plain token of the variant marked `end`.
    const END_TOKEN: Option<ActionId> = None;
    /// For each class of previous tokens, whether the end token follows it; empty if it follows all.
    const END_AFTER: &'static [bool] = &[];
    /// If any rule asks for the previous token, the class of each plain token.
    const PREVIOUS_CLASSES: Option<&'static [u8]> = None;
    /// Whether the enum has a `more` rule.
    const GATHERS: bool = false;
    /// Whether it has an `otherwise`.
    const RETRIES: bool = false;
    /// Present if the lexer follows indentation.
    const LAYOUT: Option<LayoutTokens> = None;
    /// Whether a callback of the user's makes the errors.
    const HAS_ERROR_CALLBACK: bool;

    /// Moves the cursor over the next match, and returns its action.
    fn full_scan(
        bytes: &[u8],
        cursor: &mut Cursor<Self::CursorState>,
        input: &mut impl Input,
    ) -> ActionId;

    /// [`Self::full_scan`] for the commonest matches. Before any other it stops, and gives `SKIP`.
    fn fast_path(
        bytes: &[u8],
        cursor: &mut Cursor<Self::CursorState>,
        input: &mut impl Input,
    ) -> ActionId;

    #[inline(always)]
    fn effect(action: ActionId) -> Option<&'static Effect> {
        Self::EFFECTS.get(usize::try_from(action.wrapping_sub(Self::CALLBACKS)).ok()?)
    }

    /// Whether `action` has an [`Effect`]. Without optimization, `Range::contains` would be several
    /// calls for each token.
    #[inline(always)]
    fn is_effect(action: ActionId) -> bool {
        Self::CALLBACKS <= action && action < Self::SKIP
    }

    /// Whether a scan that ends with `action` has found no match.
    #[inline(always)]
    fn is_scan_error(action: ActionId) -> bool {
        Self::UNEXPECTED <= action && action < UNCLOSED_MODE
    }

    fn unit_token(action: ActionId) -> Self;

    fn slice_token(action: ActionId, slice: &'s Self::Source) -> Self;

    /// The class of a token that a callback has made, if any rule asks for the previous token.
    #[inline(always)]
    fn previous_class(&self) -> u8 {
        0
    }

    /// What a token that a callback has made means to the layout.
    #[inline(always)]
    fn role(&self) -> Role {
        Role::Content
    }
}

/// What a rule without a callback does besides giving a token.
#[derive(Clone, Copy)]
pub struct Effect {
    pub change: ModeChange,
    pub role: Role,
    /// A plain token, or `SKIP`.
    pub then: ActionId,
    /// What becomes of the text, if there is no token.
    pub disposal: Disposal,
    /// The error if the input ends inside the mode or the gathered text that this begins.
    pub unclosed: ActionId,
}

/// The plain tokens of the variants marked `newline`, `soft_newline`, `indent` and `dedent`.
#[derive(Clone, Copy)]
pub struct LayoutTokens {
    pub newline: ActionId,
    /// `SKIP` if there is no such variant.
    pub soft_newline: ActionId,
    pub indent: ActionId,
    pub dedent: ActionId,
}

pub(super) const fn fault_action(fault: Fault) -> ActionId {
    FAULTS + fault as ActionId
}

/// What `action` reports, if it is a fault's.
pub(super) fn fault_cause(action: ActionId) -> Option<&'static Cause> {
    Fault::CAUSES.get(action.checked_sub(FAULTS)? as usize)
}

/// What a scan works on. Tests use it to misplace a cursor.
#[inline(always)]
pub fn parts<'a, 's, T: Lex<'s>>(
    lexer: &'a mut Lexer<'s, T>,
) -> (&'s [u8], &'a mut Cursor<T::CursorState>) {
    (lexer.bytes(), &mut lexer.cursor)
}

/// As a pointer, `variant` is not inlined until its `match` has been turned into arithmetic.
#[inline(always)]
pub fn unit_token<T>(action: ActionId, variant: fn(ActionId) -> T) -> T {
    variant(action)
}
