//! Tests a look-around at a position. The nearest symbol mostly decides, and otherwise the automaton of its body does.

mod body;
mod dfa;
mod nfa;
#[cfg(feature = "alloc")]
mod sweep;

use super::walk::{BACKWARDS, FORWARDS};
use crate::answers::Answers;
use crate::table::alphabet::Alphabet;
use crate::table::look_around::Header;
use body::Body;

impl Alphabet<'_> {
    /// Whether the look-around with this index holds at `at`.
    #[inline(always)]
    pub fn holds_around(&self, index: usize, haystack: &[u8], at: usize, answers: Option<&Answers>) -> bool {
        let header = self.own.look_arounds.header(index);
        let (class, _) = if header.is_behind { self.symbol_before(haystack, at) } else { self.symbol(haystack, at) };
        if let Some(holds) = self.verdict(index, class) {
            return holds;
        }
        // With a constant index, only one way is left of each choice here.
        let body = Body { alphabet: self, haystack, answers: None };
        let matches = match header {
            Header { has_dfa: false, .. } => None,
            Header { is_behind: true, test, .. } => body.glance::<BACKWARDS>(test, at, answers.is_none()),
            Header { test, .. } => body.glance::<FORWARDS>(test, at, answers.is_none()),
        };
        matches.map_or_else(|| self.test_body(index, haystack, at, answers), |matches| matches != header.is_negated)
    }

    /// The same out of line, for the executors of tables.
    #[inline(never)]
    pub(super) fn test_around(&self, index: usize, haystack: &[u8], at: usize, answers: Option<&Answers>) -> bool {
        self.holds_around(index, haystack, at, answers)
    }

    /// Whether it holds in text that more may follow, unless that decides.
    pub(super) fn ask_around(&self, index: usize, haystack: &[u8], at: usize, answers: &Answers) -> Option<bool> {
        Body { alphabet: self, haystack, answers: Some(answers) }.ask(index, at)
    }

    /// Whether it holds, if its nearest symbol being of `class` decides that.
    #[inline(always)]
    pub(super) fn verdict(&self, index: usize, class: usize) -> Option<bool> {
        self.own.look_arounds.verdict(index, class, self.class_count())
    }

    /// Whether a look-around holds at `at`, by its body.
    #[inline(never)]
    pub(super) fn test_body(&self, index: usize, haystack: &[u8], at: usize, answers: Option<&Answers>) -> bool {
        let header = self.own.look_arounds.header(index);
        let body = Body { alphabet: self, haystack, answers };
        if body.has_doubt() || at > body.open_end() {
            return body.doubt();
        }
        let matches = match answers {
            #[cfg(feature = "alloc")]
            Some(answers) if (header.sweep.is_some() || body.is_open()) && !self.own.look_arounds.is_part => {
                body.remembering(index, header, at, answers)
            }
            _ if header.has_dfa => body.walk_from(header, at, 0).has_accepted(),
            _ => body.simulate(header, at).0,
        };
        matches != header.is_negated
    }
}
