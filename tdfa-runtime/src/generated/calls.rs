//! Small steps between a matcher and the interface around it.

use crate::call::{Attempt, Call};
use crate::offset::NIL;
use crate::record::Buffer;

/// For a derive: the attempt at `start`, the rule that matched, and its tags.
#[inline(always)]
pub fn tags_at<const TAGS: usize>(
    attempt: impl FnOnce(&[u8], usize, &mut Call<'_>) -> Attempt,
    source: &[u8],
    start: usize,
    record: Option<&mut Buffer>,
) -> (Attempt, usize, [usize; TAGS]) {
    let mut tags = [NIL; TAGS];
    let mut call = Call::for_groups(&mut tags, record);
    (attempt(source, start, &mut call), call.rule, tags)
}

/// The first `N` slots. A group that is named in `tdfa!` has slots after them.
#[inline(always)]
pub fn first_slots<const N: usize, const ALL: usize>(slots: [usize; ALL]) -> [usize; N] {
    *slots.first_chunk().expect("there are no fewer slots than are shown")
}

/// Whether a haystack is neither too short nor too long for a pattern.
#[inline(always)]
pub fn has_length<const MIN: usize, const MAX: usize>(haystack: &[u8]) -> bool {
    MIN <= haystack.len() && haystack.len() <= MAX
}

/// The memory that a caller may lend to a match.
pub type Lent<'b> = Option<&'b mut Buffer>;
