//! The loops that run a transition table.

use super::attempt::{Accept, Attempt, TEST};
use crate::table::alphabet::Alphabet;
use crate::table::context::Context;
use crate::table::transitions::Transitions;
use core::ops::Range;

/// A transition that does more than move on.
pub(super) struct Event {
    /// The indices of its payload among the edges.
    pub payload: Range<usize>,
    pub position: usize,
    pub accepts: bool,
}

impl Transitions<'_> {
    /// Reads back from the end, no further than `at`, and gives the leftmost place that accepts.
    pub(crate) fn run_backward(&self, alphabet: &Alphabet<'_>, haystack: &[u8], at: usize) -> Option<usize> {
        let mut next = self.start(Context::Edge);
        let mut position = haystack.len();
        let mut start = None;
        while let Some(state) = next.filter(|_| position >= at) {
            let (class, width) = alphabet.symbol_before(haystack, position);
            next = match self.cell(state, class).target() {
                Ok(target) => Some(target),
                Err(index) => {
                    let (edge, _) = self.edge(index);
                    start = edge.accept.map(|_| position).or(start);
                    edge.target
                }
            };
            position -= width;
        }
        start
    }

    /// Matches at `at`, and tells `on` of each edge that is taken.
    #[inline(always)]
    pub(super) fn run(
        &self,
        mode: u8,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        mut at: usize,
        mut on: impl FnMut(Event),
    ) -> Attempt {
        let mut next = self.start(alphabet.context_behind(haystack, at));
        let mut accept = None;
        while let Some(mut state) = next {
            let ((edge, payload), width) = loop {
                let (class, width) = alphabet.symbol(haystack, at);
                match self.cell(state, class).target() {
                    Ok(target) => state = target,
                    Err(index) => break (self.edge(index), width),
                }
                at += width;
            };
            if mode == TEST && (edge.accept.is_some() || edge.ensures_match) {
                return Ok(Accept { end: at, rule: 0 });
            }
            if let Some(rule) = edge.accept {
                accept = Some(Accept { end: at, rule });
            }
            on(Event { payload, position: at, accepts: edge.accept.is_some() });
            next = edge.target;
            at += width;
        }
        accept.ok_or(at)
    }
}
