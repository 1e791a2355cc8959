//! What a look for a point has found.

use crate::offset::NIL;

/// It is returned in registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hit {
    /// No hit lies before it. It is nil if there is none at all.
    pub position: usize,
    /// The positions before it that passed the vector test in vain.
    pub false_hits: usize,
}

impl Hit {
    /// After this many, a routine gives the next as if it were a hit, so that the search can think again.
    /// That costs an attempt, which is little beside these.
    pub const MOST_FALSE: usize = 48;

    #[inline(always)]
    pub fn none(false_hits: usize) -> Self {
        Self { position: NIL, false_hits }
    }
}
