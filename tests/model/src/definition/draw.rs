//! Draws a random definition from rules that are chosen to conflict with each other.

use fastrand::Rng;

use super::Matcher::{Greedy, Lazy, Nested, Token};
use super::{
    After, Answer, Callback, Change, Definition, Marker, Matcher, Mode, Otherwise, Rule, Shift,
    Variant, CAPTURE, MARK_AND_ONE_MORE,
};

const CONTENT: &[Matcher] = &[
    Token("a"),
    Token("ab"),
    Token(";"),
    Token(";;;"),
    Greedy("[abé]+"),
    Greedy("a+b"),
    Greedy("(?m)^b+"),
    Greedy("b+(?m:$)"),
    Greedy("<[^>]*>"),
    Lazy("(?s)<.*?>"),
    MARK_AND_ONE_MORE,
    Lazy("[ab;é ]+?"),
    Nested("{", "}"),
    CAPTURE,
    Nested("<a", ">"),
];
const GATHERED: &[Matcher] = &[
    Greedy(r"\?"),
    Greedy("<"),
    Greedy("[aé]"),
    Greedy("a+;"),
    Greedy(r"\?+ "),
    Nested("{", "}"),
];
const CONTEXTS: &[&str] = &[
    ";", "ab", "aab", " *\n", "\r?\n", "[ab]*;", r"\(|$", "[ab ]+>",
];
const NEWLINES: &[Matcher] = &[
    Token("\n"),
    Greedy("\r?\n"),
    Greedy("\n[ \t]*"),
    Greedy("[ \t]*\n"),
    Greedy("(\n *)+"),
];
const WHITESPACE: &[Matcher] = &[Greedy("[ \t]+"), Greedy("[ \t]"), Greedy("[ \t\r]+")];
const COMMENTS: &[Matcher] = &[
    Greedy("#"),
    Greedy("#[^\n]*"),
    Greedy("#[^\n]*\n"),
    Greedy("#[^\n]*\n *"),
    Lazy("(?s)#.*?#"),
    Nested("#{", "}"),
];
const SHIFTS: &[Shift] = &[
    Shift::BumpCharacter,
    Shift::BumpWhitespace,
    Shift::BumpOverLineBreak,
    Shift::Delegate,
    Shift::GiveBackCharacter,
    Shift::GiveBackWhitespace,
];

struct Draw {
    rng: Rng,
    definition: Definition,
}

impl Definition {
    /// Returns a random definition that depends only on the arguments. Two in three track indentation,
    /// and three in four have rules that depend on earlier input.
    pub fn random(seed: u64, number: u64) -> Self {
        let mut rng = Rng::with_seed(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ number);
        let definition = Self {
            mode_count: rng.usize(1..=3),
            ignores_case: number % 2 == 0,
            ..Self::default()
        };
        let mut draw = Draw { rng, definition };
        draw.content();
        if number % 3 == 0 {
            draw.rule(Greedy("[ \t\r\n]+"), None);
        } else {
            draw.layout();
        }
        if draw.rng.bool() {
            draw.variant(Some(Marker::End));
        }
        draw.variant(Some(Marker::Error));
        if number % 4 != 1 {
            draw.context();
        }
        if number % 6 != 0 {
            draw.callbacks();
        }
        draw.definition.rules.sort_by_key(|rule| rule.variant);
        draw.definition
    }
}

impl Draw {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn one_in(&mut self, odds: u8) -> bool {
        self.rng.u8(..odds) == 0
    }

    fn variant(&mut self, marker: Option<Marker>) -> Option<Variant> {
        self.definition.variants.push(marker);
        Some(self.definition.variants.len() - 1)
    }

    fn change(&mut self) -> Option<Change> {
        let mode = self.rng.usize(..self.definition.mode_count);
        let change = self.pick(&[Change::Push(mode), Change::Pop, Change::Switch(mode)]);
        self.one_in(4).then_some(change)
    }

    fn all_modes(&self) -> Vec<Mode> {
        (0..self.definition.mode_count).collect()
    }

    fn rule(&mut self, matcher: Matcher, variant: Option<Variant>) -> &mut Rule {
        let mut modes = self.all_modes();
        if modes.len() > 1 && self.one_in(3) {
            modes.remove(self.rng.usize(..modes.len()));
        }
        let change = self.change();
        self.definition.rules.push(Rule {
            matcher,
            variant,
            is_more: false,
            after: After::Anything,
            priority: 0,
            followed_by: None,
            not_followed_by: None,
            modes,
            change,
            callback: None,
        });
        self.definition.rules.last_mut().unwrap()
    }

    fn content(&mut self) {
        for _ in 0..self.rng.usize(3..=6) {
            let (matcher, variant) = (self.pick(CONTENT), self.variant(None));
            let odds = if matches!(matcher, Lazy(_)) { 2 } else { 4 };
            let context = Some(self.pick(CONTEXTS)).filter(|_| self.one_in(odds));
            // Only a line break or the end can follow this pattern, so it gets no trailing context.
            let context = context.filter(|_| matcher != Greedy("b+(?m:$)"));
            let (is_wanted, priority) = (!self.one_in(3), self.pick(&[0, 0, 0, 1, -1]));
            let rule = self.rule(matcher, variant);
            rule.priority = priority;
            if is_wanted {
                rule.followed_by = context;
            } else {
                rule.not_followed_by = context;
            }
        }
    }

    fn layout(&mut self) {
        let (matcher, newline) = (self.pick(NEWLINES), self.variant(Some(Marker::Newline)));
        self.rule(matcher, newline).modes.clear();
        if self.rng.bool() {
            self.variant(Some(Marker::SoftNewline));
        }
        self.variant(Some(Marker::Indent));
        self.variant(Some(Marker::Dedent));
        for (text, marker) in [("(", Marker::Open), (")", Marker::Close)] {
            let variant = self.variant(Some(marker));
            self.rule(Token(text), variant);
        }
        for matcher in [self.pick(WHITESPACE), self.pick(COMMENTS), Greedy(r"\\\n")] {
            match self.rng.u8(..4) {
                0 => {
                    let variant = self.variant(Some(Marker::Comment));
                    self.rule(matcher, variant);
                }
                1 => {
                    let (variant, callback) = (self.variant(None), self.callback(Answer::Skip));
                    self.rule(matcher, variant).callback = Some(callback);
                }
                _ => _ = self.rule(matcher, None),
            }
        }
    }

    /// Adds included modes, `must_close`, `otherwise`, `after` and `more`.
    fn context(&mut self) {
        for mode in self.all_modes() {
            // Refer only to an earlier mode, so that no cycle forms.
            let earlier = mode.checked_sub(1).map(|last| self.rng.usize(..=last));
            if self.one_in(4) {
                self.definition
                    .includes
                    .extend(earlier.map(|earlier| (mode, earlier)));
            }
            if self.rng.bool() {
                self.definition.must_close.push(mode);
            }
            if self.one_in(3) {
                let change = earlier
                    .filter(|_| self.rng.bool())
                    .map_or(Change::Pop, Change::Switch);
                let reports = self.rng.bool();
                self.definition.otherwise.push(Otherwise {
                    mode,
                    change,
                    reports,
                });
            }
        }
        if self.rng.bool() {
            self.unmatched();
        }
        for _ in 0..self.rng.usize(..3) {
            let matcher = self.pick(GATHERED);
            self.rule(matcher, None).is_more = true;
        }
        for index in 0..self.definition.rules.len() {
            let is_newline =
                self.definition.marker_of(&self.definition.rules[index]) == Some(Marker::Newline);
            if !is_newline && self.one_in(4) {
                self.definition.rules[index].after = self.after();
            }
        }
        if self.rng.bool() {
            self.definition.end_after = self.after();
        }
    }

    /// Adds an `unmatched` variant. Its modes have no `otherwise`, and neither do the modes
    /// that include them.
    fn unmatched(&mut self) {
        let definition = &self.definition;
        let is_free = |&mode: &Mode| {
            !(definition.otherwise.iter()).any(|own| definition.has_rules_of(own.mode, mode))
        };
        self.definition.unmatched_modes = self
            .all_modes()
            .into_iter()
            .filter(is_free)
            .take(2)
            .collect();
        if !self.definition.unmatched_modes.is_empty() {
            self.variant(Some(Marker::Unmatched));
        }
    }

    fn after(&mut self) -> After {
        let count = self.definition.variants.len();
        let mut variants: Vec<Variant> = (0..3).map(|_| self.rng.usize(..count)).collect();
        variants.sort_unstable();
        variants.dedup();
        if self.rng.bool() {
            After::AnyOf(variants)
        } else {
            After::NoneOf(variants)
        }
    }

    fn callback(&mut self, answer: Answer) -> Callback {
        let shift = if self.one_in(2) {
            self.pick(SHIFTS)
        } else {
            Shift::Stay
        };
        let change = self.change();
        let closes_brackets = self.definition.marked(Marker::Indent).is_some() && self.one_in(6);
        Callback {
            shift,
            change,
            closes_brackets,
            answer,
        }
    }

    fn callbacks(&mut self) {
        let with_rules: Vec<Variant> = self
            .definition
            .rules
            .iter()
            .filter_map(|rule| rule.variant.filter(|_| rule.matcher != CAPTURE))
            .collect();
        for index in 0..self.definition.rules.len() {
            if self.definition.rules[index].matcher == CAPTURE {
                continue;
            }
            let swap = Answer::SwapAtOdd(self.pick(&with_rules));
            let answers = [
                Answer::Accept,
                Answer::Skip,
                Answer::SkipAtOdd,
                Answer::RejectAtOdd,
                swap,
                swap,
            ];
            let is_skip = self.definition.rules[index].variant.is_none();
            let can_swap = !is_skip
                && self.definition.rules[index].variant.map(Answer::SwapAtOdd) != Some(swap);
            let answer = self.pick(&answers[..if can_swap { 6 } else { 4 }]);
            if self.one_in(3) {
                let mut callback = self.callback(answer);
                // On a `more` rule, giving text back could leave only the text that was
                // gathered earlier.
                if self.definition.rules[index].is_more
                    && matches!(
                        callback.shift,
                        Shift::GiveBackWhitespace | Shift::GiveBackCharacter
                    )
                {
                    callback.shift = Shift::Stay;
                }
                self.definition.rules[index]
                    .callback
                    .get_or_insert(callback);
            }
        }
    }
}
