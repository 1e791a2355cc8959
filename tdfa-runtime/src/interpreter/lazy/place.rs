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
        // Once a test is in doubt, a second may differ from the first. A transition that is kept must rest on one.
        let earlier = || tested.iter().find(|test| test.0 == index).map(|test| test.1);
        nearest.and_then(|class| self.alphabet.verdict(index, class)).or_else(earlier).unwrap_or_else(|| {
            let holds = self.alphabet.test_around(index, self.haystack, self.at, self.answers);
            tested.push((index, holds));
            holds
        })
    }
}
