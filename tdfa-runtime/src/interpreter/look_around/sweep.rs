//! The tests that use a call's answers: those whose work is counted, and those that may go on with more text.

use super::body::Body;
use crate::answers::{Answers, Known, Landmark, Pause};
use crate::interpreter::walk::Cursor;
use crate::table::look_around::Header;
use crate::table::words::{bitmap_words, has_bit, set_bit};
use crate::utf8::{is_continuation, last_character_start};
use alloc::vec::Vec;

/// The work of a sweep for each byte, in bytes that a DFA reads. Tests may do as much first, so the two together cost at most
/// about twice what the better one would have.
const SWEEP_WORK: usize = 24;
/// The work that tests may do regardless, so that no ordinary line allocates.
const FREE_WORK: usize = 1 << 14;
/// The work of a step of an NFA.
const STEP_WORK: usize = 4;
/// A landmark is this far behind its test, where the DFA has passed any literal and is in its loop.
const LANDMARK_DISTANCE: usize = 64;

impl Body<'_> {
    /// Whether the body of the look-around with this `index` matches at `at`.
    pub fn remembering(self, index: usize, header: Header, at: usize, answers: &Answers) -> bool {
        // A sweep steps over whole characters. A test from inside one ends at once.
        let is_swept = !(self.alphabet.own.decodes && self.haystack.get(at).is_some_and(|&byte| is_continuation(byte)));
        let (mut pause, mut landmark) = (None, None);
        if let Some(known) = answers.known.borrow().get(index) {
            if is_swept && !known.matches.is_empty() {
                return has_bit(&known.matches, at) || self.is_open() && has_bit(&known.may_match, at) && self.doubt();
            }
            pause = known.pause.filter(|pause| pause.asked_at == at);
            landmark = known.landmark;
        }
        let budget = SWEEP_WORK.saturating_mul(self.haystack.len()).saturating_add(FREE_WORK);
        if let Some(nfa) = header.sweep.filter(|_| is_swept && answers.work.get() > budget) {
            answers.work.set(0);
            let matches = self.sweep(nfa, !header.is_behind, false);
            let may_match = if self.is_open() { self.sweep(nfa, !header.is_behind, true) } else { Vec::new() };
            note(answers, index, |known| *known = Known { matches, may_match, pause, landmark });
            return self.remembering(index, header, at, answers);
        }
        let (matches, work) = if header.has_dfa && header.is_behind && self.is_open() {
            self.by_landmark(index, header, at, landmark, answers)
        } else if header.has_dfa {
            let walk = match pause {
                Some(pause) => self.walk_on(header, Cursor::new(pause.state, pause.read_to), 0),
                None => self.walk_from(header, at, 0),
            };
            if self.has_doubt() && walk.at > at {
                let pause = Pause { asked_at: at, state: walk.state, read_to: walk.at };
                note(answers, index, |known| known.pause = Some(pause));
            }
            (walk.has_accepted(), walk.at.abs_diff(pause.map_or(at, |pause| pause.read_to)))
        } else {
            let (matches, steps) = self.simulate(header, at);
            (matches, steps.saturating_mul(STEP_WORK))
        };
        answers.work.set(answers.work.get().saturating_add(if header.sweep.is_some() { work } else { 0 }));
        matches
    }

    /// The test of a look-behind by its DFA, and its work. A stream asks at every read, and a sweep would not outlast that.
    fn by_landmark(
        self,
        index: usize,
        header: Header,
        at: usize,
        old: Option<Landmark>,
        answers: &Answers,
    ) -> (bool, usize) {
        let floor = at.checked_sub(LANDMARK_DISTANCE).map_or(0, |near| last_character_start(self.haystack, near + 1));
        let near = self.walk_from(header, at, floor);
        if near.state.is_none() || self.has_doubt() {
            return (near.has_accepted(), at - near.at);
        }
        let old = old.filter(|old| old.at <= near.at);
        let mut far = self.walk_on(header, near, old.map_or(0, |old| old.at));
        let known = old.filter(|old| (old.at, old.state) == (far.at, far.state));
        if known.is_none() {
            far = self.walk_on(header, far, 0);
        }
        let matches = known.map_or(far.has_accepted(), |old| old.matches);
        if !self.has_doubt() && near.at > 0 {
            note(answers, index, |known| known.landmark = Some(Landmark { at: near.at, state: near.state, matches }));
        }
        (matches, at - far.at)
    }

    /// A bit for each position at which the NFA at word `nfa` accepts, when it is started everywhere. If it `is_hopeful`, text
    /// that may follow counts as whatever it needs.
    #[cold]
    fn sweep(self, nfa: usize, is_backward: bool, is_hopeful: bool) -> Vec<u32> {
        let end = self.haystack.len().min(self.open_end());
        let mut bits = alloc::vec![0; bitmap_words(end)];
        self.with_paths(nfa, is_backward, |paths| {
            let mut position = Some(if is_backward { end } else { 0 });
            paths.is_hopeful = is_hopeful;
            if is_hopeful && is_backward {
                paths.start_everywhere()
            } else {
                paths.start()
            };
            while let Some(at) = position {
                let accepts;
                (accepts, position) = paths.step(at);
                if accepts {
                    set_bit(&mut bits, at);
                }
                paths.start();
            }
        });
        bits
    }
}

fn note(answers: &Answers, index: usize, change: impl FnOnce(&mut Known)) {
    let known = &mut *answers.known.borrow_mut();
    known.resize_with(known.len().max(index + 1), Known::default);
    change(&mut known[index]);
}
