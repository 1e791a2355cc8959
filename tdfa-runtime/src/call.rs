//! What a call asks of a pattern, and what it gets. Every engine has this one interface, so nothing that
//! stands on it is compiled for each pattern.

use crate::answers::Answers;
use crate::offset::NIL;
use crate::record::Buffer;
use crate::slots::{Room, Slots};

/// No rule has matched.
pub const NO_RULE: usize = usize::MAX;

/// How much of a match is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Want {
    /// Whether there is one. Its bounds may be wrong.
    Fact,
    /// Its bounds.
    Span,
    /// Its slots too.
    Groups,
}

/// The question of one call, and the room for its answer.
pub struct Call<'c> {
    pub(crate) want: Want,
    /// Empty unless groups are wanted.
    pub(crate) slots: Room<'c>,
    /// For a history, a derivation, or the path of a multi-pass TDFA.
    pub(crate) record: Option<&'c mut Buffer>,
    /// The rule of a lexer that has matched, or [`NO_RULE`].
    pub rule: usize,
    /// Present if look-arounds are counted, or if more text may follow.
    pub answers: Option<&'c Answers>,
    /// A test of several bytes at once has failed for lack of them.
    pub has_lacked_room: bool,
}

impl<'c> Call<'c> {
    /// Asks whether there is a match.
    #[inline(always)]
    pub fn for_fact() -> Self {
        Self {
            want: Want::Fact,
            slots: Room::new(&mut []),
            record: None,
            rule: NO_RULE,
            answers: None,
            has_lacked_room: false,
        }
    }

    /// Asks for the bounds of a match.
    #[inline(always)]
    pub fn for_span() -> Self {
        Self { want: Want::Span, ..Self::for_fact() }
    }

    /// Asks for all `slots` of a match. A pattern with a history or a derivation needs a `record`.
    #[inline(always)]
    pub fn for_groups(slots: &'c mut [usize], record: Option<&'c mut Buffer>) -> Self {
        Self { want: Want::Groups, slots: Room::new(slots), record, ..Self::for_fact() }
    }

    /// Whether an attempt may stop as soon as it is sure to match.
    #[inline(always)]
    pub fn wants_fact(&self) -> bool {
        matches!(self.want, Want::Fact)
    }

    #[cfg(feature = "dynamic")]
    #[inline(always)]
    pub(crate) fn wants_groups(&self) -> bool {
        self.want == Want::Groups
    }

    /// Whether a look-around has depended on the text that may follow.
    #[inline(always)]
    pub(crate) fn has_doubt(&self) -> bool {
        self.answers.is_some_and(|answers| answers.has_doubt.get())
    }

    /// Gives the slots of a match, if they are wanted.
    #[inline(always)]
    pub fn fill<const N: usize>(&mut self, slots: [usize; N]) {
        self.slots.fill(slots);
    }

    /// Whether the bounds that a locator finds are not enough. Those of a pattern that `trails` end too late.
    #[inline(always)]
    pub(crate) fn needs_attempt(&self, trails: bool) -> bool {
        !self.wants_fact() && (trails || self.slots.len() > 2 || self.record.is_some())
    }

    /// Gives the slots of a match that has no groups.
    #[inline(always)]
    pub(crate) fn fill_span(&mut self, span: Span) -> Span {
        self.fill([span.start, span.end]);
        span
    }

    /// Lets `run` answer this call, with `spare` as the record unless there is one.
    #[cfg(feature = "dynamic")]
    #[inline(always)]
    pub fn with_record<T>(&mut self, spare: &mut Buffer, run: impl FnOnce(&mut Call<'_>) -> T) -> T {
        self.lend(Some(spare), self.answers, run)
    }

    /// Lets `run` answer this call, with new answers unless there are some.
    #[inline(always)]
    pub fn with_answers<T>(&mut self, run: impl FnOnce(&mut Call<'_>) -> T) -> T {
        let own = Answers::new();
        self.lend(None, self.answers.or(Some(&own)), run)
    }

    /// Lets `run` answer a copy of this call, which may hold shorter borrows.
    #[inline(always)]
    pub(crate) fn lend<T>(
        &mut self,
        spare: Option<&mut Buffer>,
        answers: Option<&Answers>,
        run: impl FnOnce(&mut Call<'_>) -> T,
    ) -> T {
        let Self { want, rule, .. } = *self;
        let record = self.record.as_deref_mut().or(spare);
        let mut copy = Call { want, slots: self.slots.reborrow(), record, rule, answers, has_lacked_room: false };
        let answer = run(&mut copy);
        self.rule = copy.rule;
        self.has_lacked_room |= copy.has_lacked_room;
        let filled = copy.slots.filled();
        self.slots.take_back(filled);
        answer
    }

    /// Forgets the histories of the last attempt.
    #[inline]
    pub fn restart(&mut self) {
        if let Some(record) = &mut self.record {
            record.restart();
        }
    }

    /// The history that has `value` after those of `older`, if histories are wanted.
    #[inline]
    pub fn append(&mut self, older: usize, value: usize) -> usize {
        self.record.as_mut().map_or(NIL, |record| record.append(older, value))
    }

    /// Keeps `history` as that of `slot`, if histories are wanted, and gives its last value.
    #[inline]
    pub fn unroll(&mut self, slot: usize, history: usize) -> usize {
        self.record.as_mut().map_or(NIL, |record| record.unroll(slot, history))
    }
}

impl<const N: usize> Slots<N> {
    /// Takes the `count` slots of the match that `run` finds, if it finds one.
    #[inline(always)]
    pub fn found_by<T>(
        &mut self,
        count: usize,
        record: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<T>,
    ) -> Option<T> {
        let mut call = Call { want: Want::Groups, slots: self.room(count), record, ..Call::for_fact() };
        let found = run(&mut call)?;
        let proof = call.slots.proof();
        self.keep(proof);
        Some(found)
    }
}

/// The outcome of matching at one start. Unlike a `Result`, it is returned in registers.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// The offset after the match, or nil if there is none.
    pub end: usize,
    /// The offset of the furthest symbol that a path has looked at. A test of several at once counts as one of the first.
    pub stop: usize,
}

impl Attempt {
    /// There is no match, as the text up to `stop` shows.
    #[inline(always)]
    pub fn failed(stop: usize) -> Self {
        Self { end: NIL, stop }
    }

    /// Whether there is a match.
    #[inline(always)]
    pub fn has_matched(self) -> bool {
        self.end != NIL
    }

    /// The outcome of a search that was this attempt, at `start`.
    #[inline(always)]
    pub fn span(self, start: usize) -> Span {
        Span { start, end: self.end }
    }
}

/// The outcome of a search. Unlike an `Option`, it is returned in registers.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The offset of the first byte of the match.
    pub start: usize,
    /// The offset after its last, or nil if there is no match.
    pub end: usize,
}

impl Span {
    /// There is no match.
    pub const NONE: Self = Self { start: 0, end: NIL };

    /// Whether there is a match.
    #[inline(always)]
    pub fn has_matched(self) -> bool {
        self.end != NIL
    }
}
