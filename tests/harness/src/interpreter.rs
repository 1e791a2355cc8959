//! Runs any notation on any engine but generated code, and gives all that a match holds.

use tdfa::__private::{Buffer, Call, NIL, Outline, SearchState, Span, partial, with_slots};
use tdfa::Partial;
use tdfa_core::{Error, Options};

/// Patterns that were compiled at run time.
pub struct Interpreter(tdfa::__private::Interpreter);

/// A match.
#[derive(Clone, Debug)]
pub struct Found {
    /// The rule that matched.
    pub rule: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last.
    pub end: usize,
    slots: Vec<usize>,
    record: Buffer,
}

impl Interpreter {
    /// Compiles patterns.
    pub fn new(patterns: &[&str], options: &Options) -> Result<Self, Error> {
        tdfa::__private::Interpreter::new(patterns, options).map(Self)
    }

    /// The pattern, with the means to watch it.
    pub fn outline(&self) -> &Outline<'_> {
        self.0.outline()
    }

    /// The match that starts at `start`.
    pub fn anchored(&self, haystack: &[u8], start: usize) -> Option<Found> {
        self.found(|call| self.outline().program.attempt(haystack, start, call).span(start))
    }

    /// The first match from `at` on.
    pub fn search(&self, haystack: &[u8], at: usize) -> Option<Found> {
        self.search_on(haystack, at, &mut SearchState::new())
    }

    /// The same, for a search that has come to this `state`.
    pub fn search_on(&self, haystack: &[u8], at: usize, state: &mut SearchState) -> Option<Found> {
        self.0.may_match(haystack, at).then(|| self.found(|call| self.0.find(haystack, at, call, state)))?
    }

    /// The first match from `at` on or, if `is_anchored`, the match at `at`, in a `haystack` that more text may follow.
    pub fn partial(&self, haystack: &[u8], at: usize, is_anchored: bool) -> Partial<Found> {
        let mut answer = Partial::Never;
        let found = self.found(|call| {
            answer = partial(self.outline(), haystack, at, is_anchored, call);
            if let Partial::Match(span) = answer { span } else { Span::NONE }
        });
        answer.with(found)
    }

    /// The bytes before a start that assertions may read.
    pub fn context_len(&self) -> usize {
        self.outline().context_len()
    }

    fn found(&self, run: impl FnOnce(&mut Call<'_>) -> Span) -> Option<Found> {
        let (plan, mut record) = (&self.0.plan, Buffer::new());
        let count = if plan.reports_tags { plan.tags } else { plan.rules[0].slots.len() };
        with_slots(count, |given| {
            let mut call = Call::for_groups(given, Some(&mut record));
            let (Span { start, end }, rule) = (Some(run(&mut call)).filter(|span| span.has_matched())?, call.rule);
            // A locator may have found all that there is to a match of the one rule.
            let rule = if plan.rules.len() == 1 { 0 } else { rule };
            let values = plan.rules[rule].slots.iter().enumerate();
            let slots = match plan.reports_tags {
                true => values.map(|(slot, value)| value.of(slot, start, end, given, &mut record)).collect(),
                false => given.to_vec(),
            };
            Some(Found { rule, start, end, slots, record })
        })
    }
}

fn offset(value: &usize) -> Option<usize> {
    Some(*value).filter(|&value| value != NIL)
}

impl Found {
    /// The last value of each slot.
    pub fn offsets(&self) -> Vec<Option<usize>> {
        self.slots.iter().map(offset).collect()
    }

    /// Every value of a slot, oldest first.
    pub fn history(&self, slot: usize) -> Vec<Option<usize>> {
        self.record.values(slot).iter().rev().map(offset).collect()
    }

    /// Each slot that the match passed, with its value, in order.
    pub fn derivation(&self) -> Vec<(usize, Option<usize>)> {
        self.record.derivation().iter().rev().map(|tag| (tag.slot, (!tag.nil).then_some(tag.position))).collect()
    }
}
