//! What the engines that run a TNFA work from.

use crate::answers::Answers;
use crate::table::alphabet::Alphabet;
use crate::table::nfa::Nfa;

/// A haystack, and what its call knows of it.
#[derive(Clone, Copy)]
pub(crate) struct Text<'t> {
    pub haystack: &'t [u8],
    pub answers: Option<&'t Answers>,
}

pub(crate) struct Source<'a> {
    pub alphabet: &'a Alphabet<'a>,
    pub nfa: Nfa<'a>,
    /// The most bytes for one cache.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "there is no cache"))]
    pub limit: usize,
}
