//! What states are built from at run time.

use crate::table::alphabet::Alphabet;
use crate::table::nfa::Nfa;

pub(crate) struct Source<'a> {
    pub alphabet: &'a Alphabet<'a>,
    pub nfa: Nfa<'a>,
    /// The most bytes for one cache.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "there is no cache"))]
    pub limit: usize,
}
