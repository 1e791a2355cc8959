//! The loops that run a transition table, whether the compiler wrote it or it is being built.

use super::attempt::{Accept, Attempt, FIND, Sought, TEST};
use crate::table::alphabet::Alphabet;
use crate::table::context::Context;
use crate::table::transitions::{Cell, Edge, Transitions};
use crate::table::words::Words;
use crate::utf8::utf8_start;
use crate::vector::{chunk, skip_nibbles};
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
pub(super) struct Cursor {
    /// `None` once the run is over.
    pub state: Option<usize>,
    pub at: usize,
    /// The last match that was passed. Its `stop` is not known yet.
    pub accept: Option<Accept>,
    /// A run forwards pauses at this position, or soon after.
    pub limit: usize,
}

/// Why a run has stopped before it was over.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only a cache has unknown transitions"))]
pub(super) enum Pause {
    /// The transition on a symbol of this class has not been computed yet.
    Unknown(usize),
    /// It has come to its limit.
    Limit,
}

impl Cursor {
    #[inline(always)]
    pub fn new(state: Option<usize>, at: usize) -> Self {
        Self { state, at, accept: None, limit: usize::MAX }
    }

    #[inline(always)]
    fn accept_here(&mut self, rule: usize) {
        self.accept = Some(Accept { end: self.at, rule, stop: 0 });
    }

    /// The outcome of a run that is over.
    #[inline(always)]
    pub fn attempt(&self) -> Attempt {
        self.accept.map(|accept| Accept { stop: self.at, ..accept }).ok_or(self.at)
    }
}

impl Transitions<'_> {
    /// Reads back from `end`, no further than `lowest`, and gives the leftmost place that accepts.
    pub(crate) fn run_backward(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        lowest: usize,
        end: usize,
    ) -> Option<usize> {
        let mut cursor = Cursor::new(self.start(alphabet.context_ahead(haystack, end)), end);
        let _complete = self.resume_backward(alphabet, false, haystack, lowest, &mut cursor);
        Some(cursor.accept?.end)
    }

    /// Whether reading back from the end of the haystack accepts anywhere from `lowest` on.
    pub(crate) fn accepts_backward(&self, alphabet: &Alphabet<'_>, haystack: &[u8], lowest: usize) -> bool {
        let mut cursor = Cursor::new(self.start(Context::Edge), haystack.len());
        let _complete = self.resume_backward(alphabet, true, haystack, lowest, &mut cursor);
        cursor.accept.is_some()
    }

    /// Reads back from `end`, and gives a place not before `lowest` such that the run is over there.
    pub(crate) fn reach_backward(&self, alphabet: &Alphabet<'_>, haystack: &[u8], lowest: usize, end: usize) -> usize {
        let mut cursor = Cursor::new(self.start(Context::Edge), end);
        let _complete = self.resume_backward(alphabet, false, haystack, lowest, &mut cursor);
        cursor.at.max(lowest)
    }

    /// Runs an unanchored DFA from `at`, which looks every `stride` bytes whether it is idle.
    pub(crate) fn seek(&self, alphabet: &Alphabet<'_>, any: bool, haystack: &[u8], at: usize, stride: usize) -> Sought {
        let start = |at| self.start(alphabet.context_behind(haystack, at));
        let mut cursor = Cursor::new(start(at), at);
        loop {
            cursor.limit = cursor.at.saturating_add(stride);
            if self.resume(if any { TEST } else { FIND }, alphabet, haystack, &mut cursor, |_| {}).is_ok() {
                return Sought::End(cursor.attempt());
            }
            if cursor.state == start(cursor.at) && cursor.accept.is_none() {
                return Sought::Idle(cursor.at);
            }
        }
    }

    /// Moves `cursor` towards the start of the haystack, no further than `lowest`. With `any`, it stops once it accepts.
    pub(super) fn resume_backward(
        &self,
        alphabet: &Alphabet<'_>,
        any: bool,
        haystack: &[u8],
        lowest: usize,
        cursor: &mut Cursor,
    ) -> Result<(), Pause> {
        let Cursor { state: Some(mut state), mut at, .. } = *cursor else { return Ok(()) };
        let mut stop = Ok(());
        cursor.state = loop {
            if at < lowest {
                break Some(state);
            }
            let (class, mut width) = alphabet.symbol_before(haystack, at);
            let cell = self.past_forks(self.cell(state, class), alphabet, haystack, at);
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

    /// Matches at `at`, and tells `on` of each edge that is taken.
    #[inline(always)]
    pub(super) fn run(
        &self,
        mode: u8,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        at: usize,
        on: impl FnMut(Event),
    ) -> Attempt {
        let mut cursor = Cursor::new(self.start(alphabet.context_behind(haystack, at)), at);
        let _complete = self.resume(mode, alphabet, haystack, &mut cursor, on);
        cursor.attempt()
    }

    /// Moves `cursor` on until the run is over, and tells `on` of each edge that is taken.
    #[inline(always)]
    pub(super) fn resume(
        &self,
        mode: u8,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        cursor: &mut Cursor,
        mut on: impl FnMut(Event),
    ) -> Result<(), Pause> {
        while let Some(state) = &mut cursor.state {
            let (edge, payload, width) = self.next_edge(alphabet, haystack, state, &mut cursor.at, cursor.limit)?;
            if mode == TEST && (edge.accept.is_some() || edge.ensures_match) {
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

    /// Moves `state` and `at` up to the next edge that does something, and gives it with its payload
    /// and the width of its symbol.
    #[inline(always)]
    pub(super) fn next_edge(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        state: &mut usize,
        at: &mut usize,
        limit: usize,
    ) -> Result<(Edge, Range<usize>, usize), Pause> {
        loop {
            let bytes = &haystack[..limit.min(haystack.len())];
            let (class, mut width, cell) = match self.pass_plain_bytes(alphabet, bytes, state, at) {
                Some((class, cell)) => (class, 1, cell),
                None if *at >= limit => return Err(Pause::Limit),
                None => {
                    if bytes.get(*at).is_some_and(|&first| first < 0xE0 || alphabet.class_by_first(first).is_some()) {
                        (*state, *at) = self.pass_characters(alphabet, bytes, *state, *at);
                    }
                    let (class, width) = alphabet.symbol(haystack, *at);
                    (class, width, self.cell(*state, class))
                }
            };
            let cell = self.past_forks(cell, alphabet, haystack, *at);
            match cell.target() {
                Ok(target) => *state = target,
                Err(_) if cell == Cell::UNKNOWN => return Err(Pause::Unknown(class)),
                Err(index) => {
                    let (edge, payload) = self.edge(index);
                    let Some(run) = edge.run else { return Ok((edge, payload, width)) };
                    let end = skip_nibbles(&self.runs[run], haystack, *at + width);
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
    fn past_forks(&self, mut cell: Cell, alphabet: &Alphabet<'_>, haystack: &[u8], at: usize) -> Cell {
        while !alphabet.own.look_arounds.words.is_empty()
            && let Err(index) = cell.target()
            && cell != Cell::UNKNOWN
            && let (Edge { forks: true, .. }, payload) = self.edge(index)
        {
            let holds = alphabet.test_around(self.edges.get(payload.start), haystack, at);
            cell = Cell(self.edges.word(payload.start + 1 + usize::from(holds)));
        }
        cell
    }

    /// The inner loop. Stops at a cell that is not plain, which it gives with its class, or else before a
    /// wide character or the end of `bytes`.
    #[inline(always)]
    fn pass_plain_bytes(
        &self,
        alphabet: &Alphabet<'_>,
        bytes: &[u8],
        state: &mut usize,
        at: &mut usize,
    ) -> Option<(usize, Cell)> {
        let first_wide = if alphabet.own.decodes { 0x80 } else { 0x100 };
        let (mut current, mut position) = (*state, *at);
        let stop = loop {
            let Some(&byte) = bytes.get(position).filter(|&&byte| usize::from(byte) < first_wide) else { break None };
            let class = usize::from(alphabet.own.narrow[usize::from(byte)]);
            // Slicing by the class first keeps an addition off the chain from one state to the next.
            let cell = Cell(Words(&self.cells.0[class..]).word(current));
            let Ok(target) = cell.target() else { break Some((class, cell)) };
            current = target;
            position += 1;
        };
        *state = current;
        *at = position;
        stop
    }

    /// The inner loops for other scripts, where a branch on the width would go wrong at every space. They stop before a
    /// cell that is not plain, a long character that must be decoded, or more ASCII. Gives the state and the position.
    #[inline(never)]
    fn pass_characters(
        &self,
        alphabet: &Alphabet<'_>,
        bytes: &[u8],
        mut state: usize,
        mut at: usize,
    ) -> (usize, usize) {
        let near_wide =
            |at| chunk::<8>(bytes, at).filter(|&&next| u64::from_le_bytes(next) & u64::from_le_bytes([0x80; 8]) != 0);
        while let Some(&[first, ..]) = near_wide(at)
            && let Some(class) = alphabet.class_by_first(first)
        {
            let Ok(target) = self.cell(state, class).target() else { return (state, at) };
            state = target;
            at += 1 + usize::from(first >= 0x80) + usize::from(first >= 0xE0) + usize::from(first >= 0xF0);
        }
        while let Some(&[first, second, ..]) = near_wide(at)
            && let Some(class) = alphabet.short_class([first, second])
            && let Ok(target) = self.cell(state, class).target()
        {
            state = target;
            at += 1 + usize::from(first >> 7);
        }
        (state, at)
    }
}
