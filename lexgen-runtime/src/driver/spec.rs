//! What the derive tells the driver about a token type, and what the driver needs from its caller.

use core::any::TypeId;

use super::cursor::{Cursor, Parts};
use crate::contract::{Role, TextHandling, PASSED_OVER};
use crate::error::{Cause, Error, RuleCauses};
use crate::scan::input::{Input, OwnInput};
use crate::scan::ActionId;
use crate::state::modes::ModeChange;
use crate::state::optional::Optional;
use crate::text::Text;

/// The result of `next`. From a callback, `None` means that the match gives no item.
pub type Item<'s, S> = Option<Result<<S as Spec<'s>>::Token, <S as Spec<'s>>::Error>>;

/// A token type's rules, as the derive has compiled them. The derive implements it for the enum.
pub trait Spec<'s>: Sized {
    /// The enum itself.
    type Token;
    type Source: Text + ?Sized;
    type Extras;
    type Error;
    /// The `Lexer` that callbacks receive.
    type Lexer;
    type Parts: Parts;
    type Input: OwnInput;

    const SETTINGS: Settings;

    // With these as constants of their own, even an unoptimized build omits unused features.
    const GATHERS: bool = Self::SETTINGS.gathers;
    const RETRIES: bool = Self::SETTINGS.retries;
    const HAS_UNMATCHED: bool = Self::SETTINGS.has_unmatched;
    const HAS_LAYOUT: bool = Self::SETTINGS.layout.is_some();
    const HAS_ERROR_CALLBACK: bool = Self::SETTINGS.has_error_callback;
    const TRACKS_PREVIOUS: bool = Self::SETTINGS.previous_kinds.is_some();
    const HAS_STATE: bool = <Self::Parts as Parts>::Modes::IS_PRESENT
        || Self::GATHERS
        || Self::HAS_LAYOUT
        || Self::TRACKS_PREVIOUS;

    /// Identifies this use of the derive. The enum has no `TypeId` if it has a lifetime.
    fn identity() -> TypeId;

    /// Moves the cursor over the next match, and returns its action.
    fn full_scan(
        bytes: &[u8],
        cursor: &mut Cursor<Self::Parts>,
        input: &mut impl Input,
    ) -> ActionId;

    /// [`Self::full_scan`] for the commonest matches. It gives up before any other.
    fn fast_path(
        bytes: &[u8],
        cursor: &mut Cursor<Self::Parts>,
        input: &mut impl Input,
    ) -> ActionId;

    fn unit_token(action: ActionId) -> Self::Token;

    fn slice_token(action: ActionId, slice: &'s Self::Source) -> Self::Token;

    /// The variant with named fields for the match `source[start..end]`, unless a field does not parse.
    fn capture_token(
        action: ActionId,
        source: &'s Self::Source,
        start: usize,
        end: usize,
    ) -> Option<Self::Token>;

    /// Passes the rule's callback to [`run_callback`](super::callback::run_callback).
    fn callback_item(host: &mut impl Host<'s, Self>, action: ActionId) -> Item<'s, Self>;

    /// Converts `error` to the lexer's error type, or runs the error callback.
    fn make_error(host: &mut impl Host<'s, Self>, error: Error) -> Self::Error;

    /// The kind of a token for `after`, if any rule asks for the previous token.
    #[inline(always)]
    fn previous_kind(_: &Self::Token) -> u8 {
        PASSED_OVER
    }

    /// What a token means to the layout.
    #[inline(always)]
    fn role(_: &Self::Token) -> Role {
        Role::Content
    }
}

/// The owner of a cursor that the driver advances: a `Lexer`, a stream, a `TokenList` or a `peek`.
pub trait Host<'s, S: Spec<'s>> {
    /// The text at hand, and the cursor. The text is behind a second reference so that a caller need
    /// not keep it in a register across the call of the full scan.
    fn parts(&mut self) -> (&&'s S::Source, &mut Cursor<S::Parts>);

    /// The offset of the text at hand in the whole input.
    fn base(&self) -> usize;

    /// Runs a callback of the user's. A host that is no `Lexer` makes one for the call.
    fn with_lexer<R>(&mut self, callback: impl FnOnce(&mut S::Lexer) -> R) -> R;

    /// Whether to run a rule's callback. If not, its match gives no item and is not committed.
    #[inline(always)]
    fn runs_callback(&mut self, _gives_item: GivesItem) -> bool {
        true
    }

    /// Called with each error of the lexer's own, before it is converted.
    #[inline(always)]
    fn observe_error(&mut self, _error: &Error) {}
}

/// Whether a callback's match gives a token or an error, as far as its rule and its type tell.
#[derive(Clone, Copy, PartialEq)]
pub enum GivesItem {
    Always,
    Never,
    Sometimes,
}

pub struct Settings {
    pub actions: ActionRanges,
    /// The rules of the actions for captures and callbacks.
    pub callback_rules: &'static [CallbackRule],
    /// The rules of the actions for effects.
    pub effect_rules: &'static [EffectRule],
    /// The errors of the actions from `actions.failures_start` on.
    pub failures: &'static [Cause],
    pub passes_bom: bool,
    pub has_error_callback: bool,
    /// Whether the enum has a `more` rule or a variant marked `unmatched`.
    pub gathers: bool,
    /// Whether it has an `otherwise`.
    pub retries: bool,
    pub has_unmatched: bool,
    /// For each mode, whether `must_close` names it. It is empty if that names none.
    pub must_close: &'static [bool],
    /// If any rule asks for the previous token, the kind of each unit and slice token.
    pub previous_kinds: Option<&'static [u8]>,
    /// The action of the variant marked `end`.
    pub end_token: Option<ActionId>,
    /// For each kind of previous token, whether the end token follows it. Empty if it follows all.
    pub end_after: &'static [bool],
    pub layout: Option<LayoutSettings>,
}

impl Settings {
    /// The settings of an enum that has errors.
    pub const NO_RULES: Self = Self {
        actions: ActionRanges {
            units_end: 0,
            slices_end: 0,
            captures_end: 0,
            callbacks_end: 0,
            effects_end: 0,
            failures_start: 0,
        },
        callback_rules: &[],
        effect_rules: &[],
        failures: &[],
        passes_bom: false,
        has_error_callback: false,
        gathers: false,
        retries: false,
        has_unmatched: false,
        must_close: &[],
        previous_kinds: None,
        end_token: None,
        end_after: &[],
        layout: None,
    };
}

/// Where each kind of [`Action`](super::action::Action) ends or starts.
pub struct ActionRanges {
    pub units_end: ActionId,
    pub slices_end: ActionId,
    pub captures_end: ActionId,
    pub callbacks_end: ActionId,
    pub effects_end: ActionId,
    pub failures_start: ActionId,
}

/// The actions of the variants with the layout's markers, and the option `tab_width`.
#[derive(Clone, Copy)]
pub struct LayoutSettings {
    pub newline: ActionId,
    pub soft_newline: Option<ActionId>,
    pub indent: ActionId,
    pub dedent: ActionId,
    pub tab_width: Option<u16>,
}

/// What a match does to the lexer's state.
#[derive(Clone, Copy)]
pub struct Effect {
    pub change: ModeChange,
    pub handling: TextHandling,
    pub role: Role,
    /// The kind of its token for `after`, or [`PASSED_OVER`].
    pub kind: u8,
    /// The error if the input ends inside the mode or the gathered text that the match begins.
    pub unclosed: &'static Cause,
}

/// A rule without a callback that does more than give a token.
pub struct EffectRule {
    pub effect: Effect,
    /// The action of its token or its error, if it has one.
    pub item: Option<ActionId>,
}

/// A rule with a callback or with captures.
pub struct CallbackRule {
    /// The effect of a match that the callback accepts as it is.
    pub effect: Effect,
    /// The role of a match that the callback skips or turns into a comment.
    pub trivia: Role,
    pub causes: RuleCauses,
}
