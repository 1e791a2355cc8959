//! The *gap*: the end of the text so far, where more may follow.

use crate::call::Call;
use crate::offset::NIL;

#[derive(Clone, Copy)]
pub(crate) struct Gap {
    /// The end of the last whole symbol.
    pub at: usize,
    /// The text ends with a byte that a test of several at once could have gone on from.
    pub may_cut_chain: bool,
}

impl Gap {
    /// That of a whole haystack.
    pub const NONE: Self = Self { at: NIL, may_cut_chain: false };

    /// Whether a run of `call` that has looked as far as `stop` could go another way with more text.
    #[inline(always)]
    pub fn was_seen(self, stop: usize, call: &Call<'_>) -> bool {
        stop >= self.at || self.may_cut_chain && call.has_lacked_room || call.has_doubt()
    }
}
