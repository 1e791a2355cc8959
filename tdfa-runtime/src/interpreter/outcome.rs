//! From the tags that an automaton finds to what a call gets.

use crate::call::{Attempt, Call, Want};
use crate::offset::{NIL, behind};
use crate::record::Buffer;
use crate::scratch::lend;
use crate::table::results::{Results, SlotValue};

/// Where an automaton has accepted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Accept {
    /// The offset after the match, and after any trailing look-ahead.
    pub end: usize,
    pub rule: usize,
    /// Where reading stopped.
    pub stop: usize,
}

/// A match, or the offset of the symbol at which the last path failed.
pub(super) type Outcome = Result<Accept, usize>;

/// Room for the tags and an empty record, if they are to be computed.
pub(super) type Tagged<'t> = Option<(&'t mut [usize], &'t mut Buffer)>;

/// Answers `call` with a `run` from `start`. That gets `spare` more offsets after the tags, and all are nil.
pub(super) fn report(
    results: &Results<'_>,
    spare: usize,
    start: usize,
    call: &mut Call<'_>,
    run: &mut dyn FnMut(Tagged<'_>) -> Outcome,
) -> Attempt {
    let needs_tags = match call.want {
        Want::Fact => false,
        Want::Span => !results.end_tags.is_empty(),
        Want::Groups => true,
    };
    let own_record = &mut Buffer::new();
    let record = call.record.as_deref_mut().unwrap_or(own_record);
    record.restart();
    let mut finish = |tags: &mut [usize]| {
        let accept = match run((!tags.is_empty()).then_some((tags, record))) {
            Ok(accept) => accept,
            Err(stop) => return Attempt::failed(stop),
        };
        let end = results.end_tag(accept.rule).filter(|_| needs_tags).map_or(accept.end, |tag| tags[tag]);
        call.slots.fill_with(|index| results.slot(index).of(index, start, end, tags, record));
        call.rule = accept.rule;
        Attempt { end, stop: accept.stop }
    };
    if !needs_tags || results.tags == 0 {
        return finish(&mut []);
    }
    let lent = lend((0, results.tags + spare), |scratch| {
        scratch.slots.fill(NIL);
        finish(scratch.slots)
    });
    lent.expect("the limits on tags and registers fit the stack")
}

impl SlotValue {
    /// The value of `slot`, for the match from `start` to `end` that has these `tags`.
    #[inline(always)]
    pub fn of(self, slot: usize, start: usize, end: usize, tags: &[usize], record: &mut Buffer) -> usize {
        match self {
            Self::Nil => NIL,
            Self::Start(distance) => start + distance,
            Self::End(distance) => end - distance,
            Self::Tag { tag, behind: distance } => behind(tags[tag], distance),
            Self::History(tag) => record.unroll(slot, tags[tag]),
        }
    }
}
