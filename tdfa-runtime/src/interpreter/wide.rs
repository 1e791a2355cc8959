//! The walker's inner loops for text beyond ASCII, which step on whole characters.
//!
//! Each gives the state and the position at which it stops, which may be before a plain cell too. None calls
//! anything in its loop, so all that it needs stays in registers.

use crate::table::alphabet::Alphabet;
use crate::table::transitions::Transitions;
use crate::vector::chunk;
use core::hint::select_unpredictable;

/// These loops take ASCII along, since a branch on the width would go wrong at every space. After this many bytes of it in
/// a row, they leave it to the loop that is three times as fast.
const WORD_OF_ASCII: usize = 8;

impl Transitions<'_> {
    /// For `\w` and its like, the first byte tells the class of most letters. That is a third faster than decoding.
    #[inline(never)]
    pub(super) fn pass_wide(
        &self,
        alphabet: &Alphabet<'_>,
        bytes: &[u8],
        mut state: usize,
        mut at: usize,
    ) -> (usize, usize) {
        let mut after_wide = at;
        while let Some(&first) = bytes.get(at).filter(|_| at - after_wide < WORD_OF_ASCII) {
            let class = match alphabet.class_by_first(first) {
                Some(class) => class,
                None if first < 0xE0 => return self.pass_script::<2>(alphabet, bytes, state, at),
                None => return self.pass_script::<3>(alphabet, bytes, state, at),
            };
            let Some(target) = self.cell(state, class).plain() else { break };
            state = target;
            at += 1 + usize::from(first >= 0x80) + usize::from(first >= 0xE0) + usize::from(first >= 0xF0);
            after_wide = select_unpredictable(first >= 0x80, at, after_wide);
        }
        (state, at)
    }

    /// For a script whose letters have `WIDTH` bytes.
    #[inline(never)]
    fn pass_script<const WIDTH: usize>(
        &self,
        alphabet: &Alphabet<'_>,
        bytes: &[u8],
        mut state: usize,
        mut at: usize,
    ) -> (usize, usize) {
        let mut after_wide = at;
        while at - after_wide < WORD_OF_ASCII
            && let Some(&next) = chunk::<WIDTH>(bytes, at)
            && let Some(class) = alphabet.class_in_script(next)
            && let Some(target) = self.cell(state, class).plain()
        {
            state = target;
            at += 1 + (WIDTH - 1) * usize::from(next[0] >> 7);
            after_wide = select_unpredictable(next[0] >= 0x80, at, after_wide);
        }
        (state, at)
    }
}
