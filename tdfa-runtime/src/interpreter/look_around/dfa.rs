//! The test of a body that has a DFA.

use super::body::Body;
use crate::interpreter::walk::{BACKWARDS, Cursor, FORWARDS, Walker};
use crate::offset::NIL;
use crate::table::context::CONTEXTS;
use crate::table::look_around::Header;
use crate::table::transitions::Cell;
use crate::table::words::optional;

/// The bytes that a test reads in line. Most literals and most words are shorter.
const GLANCE: usize = 16;

impl<'b> Body<'b> {
    #[inline(always)]
    fn walker(self) -> Walker<'b> {
        let Self { alphabet, haystack, answers } = self;
        Walker { table: &alphabet.own.look_arounds.dfas, alphabet, haystack, answers }
    }

    /// The first state of a DFA, unless an assertion makes that depend on the symbol on the other side.
    #[inline(always)]
    fn only_start(self, dfa: usize) -> Option<Option<usize>> {
        let starts: [u32; CONTEXTS] = self.walker().table.starts.array(CONTEXTS * dfa);
        (starts == [starts[0]; CONTEXTS]).then_some(optional(starts[0]))
    }

    /// Whether a DFA matches from `at`, if a few bytes of ASCII tell that, or if it `may_read_on`. Tests that end so soon
    /// need no count, and see no gap.
    #[inline(always)]
    pub fn glance<const BACK: bool>(self, dfa: usize, at: usize, may_read_on: bool) -> Option<bool> {
        let mut cursor = Cursor::new(self.only_start(dfa)?, at);
        let limit = if BACK { at.saturating_sub(GLANCE) } else { at + GLANCE };
        match self.walker().pass_narrow::<BACK>(&mut cursor, limit, true) {
            stop @ (Cell::ENDS | Cell::FAILS) => Some(stop == Cell::ENDS),
            _ if may_read_on => {
                let _over = self.walker().recognize::<BACK>(&mut cursor, if BACK { 0 } else { NIL }, true);
                Some(cursor.has_accepted())
            }
            _ => None,
        }
    }

    /// The test at `at`, as far as [`Self::walk_on`] goes.
    #[inline(always)]
    pub fn walk_from(self, header: Header, at: usize, floor: usize) -> Cursor {
        let cursor = match header.is_behind {
            // An assertion at the end of the body asks about the next symbol.
            true if at == self.open_end() && self.only_start(header.test).is_none() => {
                self.doubt();
                Cursor::new(None, at)
            }
            true => self.walker().start::<BACKWARDS>(header.test, at),
            false => self.walker().start::<FORWARDS>(header.test, at),
        };
        self.walk_on(header, cursor, floor)
    }

    /// Reads on. A look-ahead pauses at the end of the text so far, and a look-behind at a `floor` other than 0, which splits
    /// no character.
    #[inline(always)]
    pub fn walk_on(self, header: Header, mut cursor: Cursor, floor: usize) -> Cursor {
        if header.is_behind {
            let _pause = self.walker().recognize::<BACKWARDS>(&mut cursor, floor + usize::from(floor > 0), true);
        } else if self.walker().recognize::<FORWARDS>(&mut cursor, self.open_end(), true).is_err() {
            self.doubt();
        }
        cursor
    }
}
