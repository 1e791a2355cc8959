//! The place in a haystack for which a transition is computed.

use crate::answers::Answers;
use crate::table::alphabet::Alphabet;
use alloc::vec::Vec;

/// A look-around that the symbols of a transition do not decide, and whether it holds. Each makes a fork.
pub(super) type Test = (usize, bool);

#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub alphabet: &'a Alphabet<'a>,
    pub haystack: &'a [u8],
    pub at: usize,
    /// That of the symbol to step on.
    pub class: usize,
    pub answers: Option<&'a Answers>,
}

impl Place<'_> {
    /// Whether a look-around holds, given what is known of the classes `[ahead, behind]`, or else by a test.
    pub fn holds_around(&self, index: usize, classes: [Option<usize>; 2], tested: &mut Vec<Test>) -> bool {
        let nearest = classes[usize::from(self.alphabet.own.look_arounds.header(index).is_behind)];
        nearest.and_then(|class| self.alphabet.verdict(index, class)).unwrap_or_else(|| {
            let test = (index, self.alphabet.test_around(index, self.haystack, self.at, self.answers));
            tested.extend((!tested.contains(&test)).then_some(test));
            test.1
        })
    }
}
