//! What the derive tells the runtime about a token type.
//!
//! A scan ends with an *action*, a number that says what to do about the match. Actions of one kind
//! are numbered in a row, so that one comparison tells the kind:
//!
//! | Actions below | Mean |
//! |---|---|
//! | `UNITS` | A unit variant |
//! | `SLICES` | A variant that holds its slice. This kind and the first are the *plain* tokens |
//! | `CALLBACKS` | A rule with a callback |
//! | `SKIP` | An [`Effect`] on the modes or the layout, and then a plain token or a skip |
//!
//! After `SKIP` come `END`, `STARVED` and the errors.

use super::indentation::{LayoutTokens, Role};
use super::{ActionId, Cursor, Feed, ModeChange};
use crate::error::Cause;
use crate::Lex;

/// A token type's rules, as the derive has compiled them.
pub trait Rules<'s>: Lex<'s> {
    const UNITS: ActionId;
    const SLICES: ActionId;
    const CALLBACKS: ActionId;
    const EFFECTS: &'static [Effect];
    /// Nothing to yield: the next scan starts at the cursor's end.
    const SKIP: ActionId = Self::CALLBACKS + Self::EFFECTS.len() as ActionId;
    /// The input has ended.
    const END: ActionId = Self::SKIP + 1;
    /// More input must decide the next item.
    const STARVED: ActionId = Self::SKIP + 2;
    /// No rule starts with this character.
    const UNEXPECTED: ActionId = Self::SKIP + 3;
    /// The first action of an unfinished scan.
    const UNFINISHED: ActionId;
    /// What those actions report.
    const CAUSES: &'static [Cause];

    /// The plain token of the variant marked `end`.
    const END_TOKEN: Option<ActionId> = None;
    /// Present if the lexer follows indentation.
    const LAYOUT: Option<LayoutTokens> = None;
    /// Whether a callback of the user's makes the errors.
    const HAS_ERROR_CALLBACK: bool;

    /// Moves the cursor over the next match, and returns its action.
    fn full_scan(
        bytes: &[u8],
        cursor: &mut Cursor<Self::__Memory>,
        feed: &mut impl Feed,
    ) -> ActionId;

    /// [`Self::full_scan`] for the commonest matches. Before any other it stops, and gives `SKIP`.
    fn fast_path(
        bytes: &[u8],
        cursor: &mut Cursor<Self::__Memory>,
        feed: &mut impl Feed,
    ) -> ActionId;

    /// Whether a scan that ends with `action` has found no match.
    #[inline(always)]
    fn is_scan_error(action: ActionId) -> bool {
        (Self::UNEXPECTED..Fault::FIRST_ACTION).contains(&action)
    }

    fn unit_token(action: ActionId) -> Self;

    fn slice_token(action: ActionId, slice: &'s Self::Source) -> Self;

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
}

/// An error that the runtime finds by itself. Its action lies above those of any lexer.
#[derive(Clone, Copy)]
pub(crate) enum Fault {
    ModesTooDeep,
    IndentedTooDeep,
    InconsistentDedent,
    AmbiguousTabs,
}

impl Fault {
    const FIRST_ACTION: ActionId = 1 << 16;

    /// In the order of the variants.
    const CAUSES: &'static [Cause] = &[
        Cause::ModesTooDeep,
        Cause::IndentedTooDeep,
        Cause::InconsistentDedent,
        Cause::AmbiguousTabs,
    ];

    pub(crate) const fn action(self) -> ActionId {
        Self::FIRST_ACTION + self as ActionId
    }

    /// What `action` reports, if it is a fault's.
    pub(crate) fn cause_of(action: ActionId) -> Option<&'static Cause> {
        Self::CAUSES.get(action.checked_sub(Self::FIRST_ACTION)? as usize)
    }
}
