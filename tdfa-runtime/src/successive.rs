//! The rule by which one match follows another, for iterators, replacing and streams alike.

use crate::offset::NIL;

/// How far a series of matches has come.
#[derive(Debug)]
pub(crate) struct Successive {
    /// Where the next search starts. It is beyond the haystack once the series is over.
    pub at: usize,
    /// The end of the last match, or nil.
    pub last_end: usize,
}

impl Successive {
    #[inline(always)]
    pub fn new() -> Self {
        Self { at: 0, last_end: NIL }
    }

    /// Moves past a match, and tells whether it counts: an empty one that touches the one before does not.
    #[inline(always)]
    pub fn pass(&mut self, start: usize, end: usize) -> bool {
        let counts = self.last_end != end;
        self.at = end + (start == end) as usize;
        self.last_end = end;
        counts
    }

    /// Ends the series.
    #[inline(always)]
    pub fn finish(&mut self) {
        self.at = NIL;
    }
}
