//! The possible results of a callback.

/// What a callback has decided to do with its match.
pub enum Outcome<V, E> {
    Emit(V),
    Skip,
    /// The callback of a `more` rule has accepted the match.
    Gather,
    /// The match is rejected, and the lexer creates the error.
    Reject,
    /// Like `Reject`, but the error has the kind `Unterminated`.
    Unterminated,
    /// The match is rejected with the callback's own error.
    Fail(E),
}

impl<V, E> Outcome<V, E> {
    #[inline(always)]
    pub(crate) fn map<W, F>(
        self,
        emit: impl FnOnce(V) -> Outcome<W, F>,
        fail: impl FnOnce(E) -> Outcome<W, F>,
    ) -> Outcome<W, F> {
        match self {
            Self::Emit(value) => emit(value),
            Self::Skip => Outcome::Skip,
            Self::Gather => Outcome::Gather,
            Self::Reject => Outcome::Reject,
            Self::Unterminated => Outcome::Unterminated,
            Self::Fail(error) => fail(error),
        }
    }

    /// Passes an emitted value to `next`, and returns any other outcome unchanged.
    #[inline(always)]
    pub(crate) fn then<W>(self, next: impl FnOnce(V) -> Outcome<W, E>) -> Outcome<W, E> {
        self.map(next, Outcome::Fail)
    }
}

/// Which outcomes the return type of a callback allows.
#[derive(Clone, Copy)]
pub struct Outcomes {
    pub(crate) emits: bool,
    /// Whether the callback can return a variant other than the rule's own.
    pub(crate) chooses: bool,
    pub(crate) skips: bool,
    pub(crate) fails: bool,
}

impl Outcomes {
    pub(crate) const EMIT: Self = Self {
        emits: true,
        chooses: false,
        skips: false,
        fails: false,
    };
    pub(crate) const CHOOSE: Self = Self {
        chooses: true,
        ..Self::EMIT
    };
    pub(crate) const EMIT_OR_FAIL: Self = Self {
        fails: true,
        ..Self::EMIT
    };
    pub(crate) const EMIT_OR_SKIP: Self = Self {
        skips: true,
        ..Self::EMIT
    };
    pub(crate) const EMIT_SKIP_OR_FAIL: Self = Self {
        fails: true,
        ..Self::EMIT_OR_SKIP
    };
    pub(crate) const SKIP: Self = Self {
        emits: false,
        ..Self::EMIT_OR_SKIP
    };

    /// Returns the possible outcomes of [`Outcome::then`] with a function whose outcomes are `next`.
    pub(crate) const fn then(self, next: Self) -> Self {
        Self {
            skips: self.skips || next.skips,
            fails: self.fails || next.fails,
            ..next
        }
    }
}
