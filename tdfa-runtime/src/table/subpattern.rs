//! The DFA of a part of a pattern, which a backtracker asks for the places where that part can end.

use super::alphabet::Alphabet;
use super::transitions::Transitions;

/// An accepting edge leads on with the paths that are preferred to ending there. Its payload, if it has
/// one, is the state of the other paths, which are *deferred* until all those have failed.
#[derive(Clone, Copy, Debug)]
pub struct Subpattern<'a> {
    /// Its own classes.
    pub alphabet: Alphabet<'a>,
    /// Its states and edges.
    pub transitions: Transitions<'a>,
}

impl<'a> Subpattern<'a> {
    /// Reads the alphabet and the [`Transitions`].
    #[inline]
    pub const fn read(classes: &'a [u8], atoms: &'a [u8], transitions: &'a [u8]) -> Self {
        Self { alphabet: Alphabet::read(classes, atoms), transitions: Transitions::read(transitions) }
    }
}
