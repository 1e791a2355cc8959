//! The inner loops of a transition table, over the cells that only move on.
//!
//! Each gives the state and the position at which it stops, which may be before a plain cell too. None calls
//! anything in its loop, so all that it needs stays in registers.

use crate::table::alphabet::Alphabet;
use crate::table::transitions::{Cell, Transitions};
use crate::table::words::Words;
use crate::vector::chunk;
use core::hint::select_unpredictable;

/// The loops for other scripts take ASCII along, since a branch on the width would go wrong at every space. After this
/// many bytes of it in a row, they leave it to the loop that is three times as fast.
const WORD_OF_ASCII: usize = 8;

impl Transitions<'_> {
    #[inline(never)]
    pub(super) fn pass_plain(
        &self,
        alphabet: &Alphabet<'_>,
        bytes: &[u8],
        mut state: usize,
        mut at: usize,
    ) -> (usize, usize) {
        let first_wide = if alphabet.own.decodes { 0x80 } else { 0x100 };
        while let Some(&byte) = bytes.get(at) {
            if usize::from(byte) >= first_wide {
                return self.pass_by_first_bytes(alphabet, bytes, state, at);
            }
            // Slicing by the class first keeps an addition off the chain from one state to the next.
            let column = Words(&self.cells.0[usize::from(alphabet.own.narrow[usize::from(byte)])..]);
            let Ok(target) = Cell(column.word(state)).target() else { break };
            state = target;
            at += 1;
        }
        (state, at)
    }

    /// For `\w` and its like, the first byte tells the class of most letters. That is a third faster than decoding.
    #[inline(never)]
    fn pass_by_first_bytes(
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
            let Ok(target) = self.cell(state, class).target() else { break };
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
            && let Ok(target) = self.cell(state, class).target()
        {
            state = target;
            at += 1 + (WIDTH - 1) * usize::from(next[0] >> 7);
            after_wide = select_unpredictable(next[0] >= 0x80, at, after_wide);
        }
        (state, at)
    }
}
