//! What the automata of bodies read, and how they come to doubt.

use crate::answers::Answers;
use crate::offset::NIL;
use crate::table::alphabet::Alphabet;

#[derive(Clone, Copy)]
pub(super) struct Body<'b> {
    pub alphabet: &'b Alphabet<'b>,
    pub haystack: &'b [u8],
    pub answers: Option<&'b Answers>,
}

impl Body<'_> {
    /// Where more text may follow, or nil.
    #[inline(always)]
    pub fn open_end(&self) -> usize {
        self.answers.map_or(NIL, |answers| answers.open_end)
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.open_end() != NIL
    }

    #[inline(always)]
    pub fn has_doubt(&self) -> bool {
        self.answers.is_some_and(|answers| answers.has_doubt.get())
    }

    /// Notes that the test depends on the text that may follow, and gives a result that means nothing.
    #[inline(always)]
    pub fn doubt(&self) -> bool {
        self.answers.iter().for_each(|answers| answers.has_doubt.set(true));
        false
    }

    /// Whether another look-around holds at `at`, unless that is in doubt. The doubt is then the caller's to note.
    #[inline(always)]
    pub fn ask(&self, index: usize, at: usize) -> Option<bool> {
        debug_assert!(!self.has_doubt());
        let holds = self.alphabet.test_body(index, self.haystack, at, self.answers);
        (!self.answers.is_some_and(|answers| answers.has_doubt.take())).then_some(holds)
    }

    /// The class and the width of the next symbol that an automaton reads from `at`.
    #[inline(always)]
    pub fn symbol(&self, is_backward: bool, at: usize) -> (usize, usize) {
        if is_backward {
            self.alphabet.symbol_before(self.haystack, at)
        } else {
            self.alphabet.symbol(self.haystack, at)
        }
    }
}
