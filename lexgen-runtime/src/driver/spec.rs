//! The driver's two interfaces: [`Spec`] describes a token type, and [`Host`] is the driver's caller.

use core::any::TypeId;

use super::cursor::{Cursor, Parts};
use crate::contract::{Role, TextHandling, IGNORED_BY_AFTER};
use crate::error::{Cause, Error, RuleCauses};
use crate::scan::input::{Input, OwnInput};
use crate::scan::ActionId;
use crate::state::modes::ModeChange;
use crate::state::optional::Optional;
use crate::text::Text;

/// The result of `next`. As the result of running a callback, `None` means that the match yields no
/// item.
pub type Item<'s, S> = Option<Result<<S as Spec<'s>>::Token, <S as Spec<'s>>::Error>>;

/// The compiled rules of a token type. The derive implements this trait for the token enum.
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

    // These are separate constants so that even an unoptimized build omits the code of unused features.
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

    /// Returns an id that is unique to this use of the derive. The enum's own `TypeId` is not available
    /// if the enum has a lifetime.
    fn identity() -> TypeId;

    /// Sets the cursor to the next match, and returns the match's action.
    fn full_scan(
        bytes: &[u8],
        cursor: &mut Cursor<Self::Parts>,
        input: &mut impl Input,
    ) -> ActionId;

    /// Like [`Self::full_scan`], but handles only the most common matches. For any other match it
    /// returns `GiveUp`, and leaves the cursor at the start of that match.
    fn fast_path(
        bytes: &[u8],
        cursor: &mut Cursor<Self::Parts>,
        input: &mut impl Input,
    ) -> ActionId;

    fn unit_token(action: ActionId) -> Self::Token;

    fn slice_token(action: ActionId, slice: &'s Self::Source) -> Self::Token;

    /// Builds the variant with named fields for the match `source[start..end]`. Returns `None` if a
    /// field fails to parse.
    fn capture_token(
        action: ActionId,
        source: &'s Self::Source,
        start: usize,
        end: usize,
    ) -> Option<Self::Token>;

    /// Passes the rule's callback to `run_callback`.
    fn callback_item(host: &mut impl Host<'s, Self>, action: ActionId) -> Item<'s, Self>;

    /// Converts `error` to the lexer's error type, or runs the error callback.
    fn make_error(host: &mut impl Host<'s, Self>, error: Error) -> Self::Error;

    /// Returns a token's kind of previous token. The derive overrides this only if the lexer uses
    /// `after` or `not_after`.
    #[inline(always)]
    fn previous_kind(_: &Self::Token) -> u8 {
        IGNORED_BY_AFTER
    }

    /// Returns how a token affects the layout.
    #[inline(always)]
    fn role(_: &Self::Token) -> Role {
        Role::Content
    }
}

/// A *host* owns the cursor that the driver advances. It is a `Lexer`, a stream, a `TokenList` or a
/// call of `peek`.
pub trait Host<'s, S: Spec<'s>> {
    /// Returns the available text and the cursor. The text is behind a second reference so that the
    /// caller need not keep it in a register while it calls the full scan.
    fn parts(&mut self) -> (&&'s S::Source, &mut Cursor<S::Parts>);

    /// Returns the offset of the available text within the whole input.
    fn base(&self) -> usize;

    /// Runs a user's callback. A host that is not a `Lexer` creates a temporary one for the call.
    fn with_lexer<R>(&mut self, callback: impl FnOnce(&mut S::Lexer) -> R) -> R;

    /// Returns whether to run a rule's callback. If the callback does not run, its match yields no item
    /// and is not committed.
    #[inline(always)]
    fn runs_callback(&mut self, _gives_item: YieldsItem) -> bool {
        true
    }

    /// Called with each error that the lexer itself creates, before it is converted to the user's type.
    #[inline(always)]
    fn observe_error(&mut self, _error: &Error) {}
}

/// Whether a match with a callback yields an item, judging only by the rule and the callback's return
/// type.
#[derive(Clone, Copy, PartialEq)]
pub enum YieldsItem {
    Always,
    Never,
    Sometimes,
}

pub struct Settings {
    pub actions: ActionRanges,
    /// The rule of each capture or callback action, in the order of the actions.
    pub callback_rules: &'static [CallbackRule],
    /// The rule of each effect action, in the order of the actions.
    pub effect_rules: &'static [EffectRule],
    /// The cause of each error action, starting at `actions.failures_start`.
    pub failures: &'static [Cause],
    /// Whether the lexer skips a byte-order mark at the start of the input.
    pub skips_bom: bool,
    pub has_error_callback: bool,
    /// Whether the enum has a `more` rule or a variant marked `unmatched`.
    pub gathers: bool,
    /// Whether the enum has an `otherwise` option.
    pub retries: bool,
    pub has_unmatched: bool,
    /// For each mode, whether `must_close` lists it. Empty if no mode must be closed.
    pub must_close: &'static [bool],
    /// The kind of previous token for each unit or slice action. `None` if the lexer does not track the
    /// previous token.
    pub previous_kinds: Option<&'static [u8]>,
    /// The action of the variant marked `end`.
    pub end_token: Option<ActionId>,
    /// For each kind of previous token, whether the end token is yielded after it. Empty if the end
    /// token has no `after` or `not_after`.
    pub end_after: &'static [bool],
    pub layout: Option<LayoutSettings>,
}

impl Settings {
    /// Placeholder settings for an enum whose definition has errors.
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
        skips_bom: false,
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

/// The bounds of the range of numbers for each variant of `Action`.
pub struct ActionRanges {
    pub units_end: ActionId,
    pub slices_end: ActionId,
    pub captures_end: ActionId,
    pub callbacks_end: ActionId,
    pub effects_end: ActionId,
    pub failures_start: ActionId,
}

/// The actions of the variants that the layout yields, and the option `tab_width`.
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
    /// The kind of previous token that the match sets, or `IGNORED_BY_AFTER` if `after` ignores the match.
    pub kind: u8,
    /// The error to report if the input ends inside the mode or the gathered text that this match
    /// starts.
    pub unclosed: &'static Cause,
}

/// A rule that has no callback, but does more than yield a token.
pub struct EffectRule {
    pub effect: Effect,
    /// The action of the token or error that the rule yields, if any.
    pub item: Option<ActionId>,
}

/// A rule with a callback or with captures.
pub struct CallbackRule {
    /// The effect of a match if the callback accepts it and keeps the rule's own variant.
    pub effect: Effect,
    /// The role of a match that the callback skips or turns into a comment.
    pub trivia: Role,
    pub causes: RuleCauses,
}
