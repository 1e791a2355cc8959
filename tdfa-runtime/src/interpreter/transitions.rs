//! The loops that run a transition table, whether the compiler wrote it or it is being built.

use super::outcome::{Accept, Outcome};
use crate::answers::Answers;
use crate::search::cost;
use crate::table::alphabet::Alphabet;
use crate::table::transitions::{Cell, Edge, Transitions};
use crate::utf8::utf8_start;
use crate::vector::{skip_nibbles, skip_nibbles_back};
use core::ops::Range;

/// A transition that does more than move on.
pub(super) struct Event {
    /// The indices of its payload among the edges.
    pub payload: Range<usize>,
    pub position: usize,
    pub accepts: bool,
}

/// How far a run has come.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'c> {
    /// `None` once the run is over.
    pub state: Option<usize>,
    pub at: usize,
    /// The last match that was passed. Its `stop` is not known yet.
    pub accept: Option<Accept>,
    /// A run forwards pauses at this position, or soon after.
    pub limit: usize,
    pub answers: Option<&'c Answers>,
    /// The bytes that it has passed by vectors.
    pub skipped: usize,
}

/// Why a run has stopped before it was over.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only a cache has unknown transitions"))]
pub(super) enum Pause {
    /// The transition on a symbol of this class has not been computed yet.
    Unknown(usize),
    /// It has come to its limit.
    Limit,
}

impl<'c> Cursor<'c> {
    #[inline(always)]
    pub fn new(state: Option<usize>, at: usize, answers: Option<&'c Answers>) -> Self {
        Self { state, at, accept: None, limit: usize::MAX, answers, skipped: 0 }
    }

    #[inline(always)]
    fn accept_here(&mut self, rule: usize) {
        self.accept = Some(Accept { end: self.at, rule, stop: 0 });
    }

    /// The work of a run that began at `from`.
    #[inline(always)]
    pub fn work(&self, from: usize) -> usize {
        let stepped = self.at.abs_diff(from).saturating_sub(self.skipped);
        cost::DFA_BYTE.saturating_mul(stepped).saturating_add(cost::DFA_CALL + self.skipped / cost::SHUFFLED_BYTES)
    }

    /// The outcome of a run that is over.
    #[inline(always)]
    pub fn outcome(&self) -> Outcome {
        self.accept.map(|accept| Accept { stop: self.at, ..accept }).ok_or(self.at)
    }
}

impl Transitions<'_> {
    /// Moves `cursor` towards the start of the haystack, no further than `lowest`. With `any`, it stops once it accepts.
    pub(super) fn resume_backward(
        &self,
        alphabet: &Alphabet<'_>,
        any: bool,
        haystack: &[u8],
        lowest: usize,
        cursor: &mut Cursor<'_>,
    ) -> Result<(), Pause> {
        let Cursor { state: Some(mut state), mut at, .. } = *cursor else { return Ok(()) };
        let mut stop = Ok(());
        cursor.state = loop {
            if at < lowest {
                break Some(state);
            }
            let (class, mut width) = alphabet.symbol_before(haystack, at);
            let cell = self.past_forks(self.cell(state, class), alphabet, haystack, at, cursor.answers);
            state = match cell.target() {
                Ok(target) => target,
                Err(_) if cell == Cell::UNKNOWN => {
                    stop = Err(Pause::Unknown(class));
                    break Some(state);
                }
                Err(index) => {
                    let (mut edge, _) = self.edge(index);
                    edge.target = edge.target.filter(|_| !any || edge.accept.is_none());
                    // Of the turns of a loop, only the last counts.
                    if let Some(run) = edge.run.filter(|_| edge.target.is_some())
                        && let first = skip_nibbles_back(&self.runs[run], haystack, lowest, at)
                        && first < at
                    {
                        let first = if alphabet.own.decodes { utf8_start(haystack, first) } else { first };
                        width = alphabet.symbol(haystack, first).1;
                        cursor.skipped += at - first;
                        at = first + width;
                    }
                    while edge.target == Some(state)
                        && at - width >= lowest
                        && let Some(&byte @ ..0x80) = haystack.get((at - width).wrapping_sub(1))
                        && self.cell(state, usize::from(alphabet.own.narrow[usize::from(byte)])) == cell
                    {
                        (at, width) = (at - width, 1);
                    }
                    if let Some(rule) = edge.accept {
                        cursor.accept = Some(Accept { end: at, rule, stop: 0 });
                    }
                    // A run that is over stays after the symbol that ended it.
                    let Some(target) = edge.target else { break None };
                    target
                }
            };
            at -= width;
        };
        cursor.at = at;
        stop
    }

    /// A run forwards from `at`, in a table that the compiler wrote.
    #[inline(always)]
    pub(super) fn cursor_at<'c>(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        at: usize,
        answers: Option<&'c Answers>,
    ) -> Cursor<'c> {
        Cursor::new(self.start(alphabet.context_behind(haystack, at)), at, answers)
    }

    /// [`Self::resume`] for a run that computes no tags.
    #[inline(never)]
    pub(super) fn recognize(
        &self,
        any: bool,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        cursor: &mut Cursor<'_>,
    ) -> Result<(), Pause> {
        self.resume(any, alphabet, haystack, cursor, |_| {})
    }

    /// Moves `cursor` on until the run is over, and tells `on` of each edge that is taken. With `any`, it is
    /// over once a match is certain.
    #[inline(always)]
    pub(super) fn resume(
        &self,
        any: bool,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        cursor: &mut Cursor<'_>,
        mut on: impl FnMut(Event),
    ) -> Result<(), Pause> {
        while cursor.state.is_some() {
            let (edge, payload, width) = self.next_edge(alphabet, haystack, cursor)?;
            if any && (edge.accept.is_some() || edge.ensures_match) {
                cursor.state = None;
                cursor.accept_here(0);
                break;
            }
            if let Some(rule) = edge.accept {
                cursor.accept_here(rule);
            }
            on(Event { payload, position: cursor.at, accepts: edge.accept.is_some() });
            cursor.state = edge.target;
            cursor.at += if edge.target.is_some() { width } else { 0 };
        }
        Ok(())
    }

    /// Moves a `cursor` that has a state up to the next edge that does something, and gives that with its payload and the
    /// width of its symbol.
    #[inline(always)]
    pub(super) fn next_edge(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        cursor: &mut Cursor<'_>,
    ) -> Result<(Edge, Range<usize>, usize), Pause> {
        let Cursor { state: Some(ref mut state), ref mut at, limit, answers, ref mut skipped, .. } = *cursor else {
            unreachable!("the run is not over")
        };
        loop {
            if *at >= limit {
                return Err(Pause::Limit);
            }
            let (class, mut width) = alphabet.symbol(haystack, *at);
            let cell = self.past_forks(self.cell(*state, class), alphabet, haystack, *at, answers);
            match cell.target() {
                Ok(target) => {
                    let bytes = &haystack[..limit.min(haystack.len())];
                    (*state, *at) = self.pass_plain(alphabet, bytes, target, *at + width);
                    continue;
                }
                Err(_) if cell == Cell::UNKNOWN => return Err(Pause::Unknown(class)),
                Err(index) => {
                    let (edge, payload) = self.edge(index);
                    let Some(run) = edge.run else { return Ok((edge, payload, width)) };
                    let end = skip_nibbles(&self.runs[run], haystack, *at + width);
                    *skipped += end - *at;
                    if edge.accept.is_some() || edge.payload_words > 0 {
                        *at = if alphabet.own.decodes { utf8_start(haystack, end - 1).max(*at) } else { end - 1 };
                        return Ok((edge, payload, end - *at));
                    }
                    width = end - *at;
                }
            }
            *at += width;
        }
    }

    /// The cell that `cell` stands for at `at`.
    #[inline(always)]
    fn past_forks(
        &self,
        mut cell: Cell,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        at: usize,
        answers: Option<&Answers>,
    ) -> Cell {
        while !alphabet.own.look_arounds.words.is_empty()
            && let Err(index) = cell.target()
            && cell != Cell::UNKNOWN
            && let (Edge { forks: true, .. }, payload) = self.edge(index)
        {
            let holds = alphabet.test_around(self.edges.get(payload.start), haystack, at, answers);
            cell = Cell(self.edges.word(payload.start + 1 + usize::from(holds)));
        }
        cell
    }
}
