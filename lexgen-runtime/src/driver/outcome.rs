//! What can come of a callback.

/// What a callback has made of its match.
pub enum Outcome<V, E> {
    Emit(V),
    Skip,
    /// The callback of a `more` rule has accepted the match.
    Gather,
    /// The match is an error, which the lexer is to make.
    Reject,
    /// The same, for an error of the kind `Unterminated`.
    Unterminated,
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

    /// Lets `next` decide what becomes of an emitted value.
    #[inline(always)]
    pub(crate) fn then<W>(self, next: impl FnOnce(V) -> Outcome<W, E>) -> Outcome<W, E> {
        self.map(next, Outcome::Fail)
    }
}

/// Which outcomes the return type of a callback allows.
#[derive(Clone, Copy)]
pub struct Outcomes {
    pub(crate) emits: bool,
    /// Whether it can choose another token than its rule's.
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

    /// The outcomes if `next` decides what becomes of an emitted value, as in [`Outcome::then`].
    pub(crate) const fn then(self, next: Self) -> Self {
        Self {
            skips: self.skips || next.skips,
            fails: self.fails || next.fails,
            ..next
        }
    }
}
