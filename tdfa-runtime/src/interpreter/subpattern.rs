//! The run of a subpattern's DFA, inside a backtracker.

use super::walk::{Cursor, Event, FORWARDS, Walker};
use crate::choices::Choices;
use crate::offset::NIL;
use crate::table::subpattern::Subpattern;
use crate::table::transitions::Cell;

/// In place of a state: the subpattern ends at the choice's position.
const ENDED: usize = u32::MAX as usize;
/// In place of a state: it has not started yet.
pub const FRESH: usize = ENDED - 1;

impl Subpattern<'_> {
    /// The most preferred end that can be reached from `state` at `from`. The ways to the others are left
    /// as choices for `site`, which calls this again with them. The error is where reading stopped.
    ///
    /// A part is a dozen bytes, so entering the whole walker would take as long as reading it. Its inner loop mostly does.
    #[inline(never)]
    pub fn next_end(
        &self,
        choices: &mut Choices<'_>,
        site: u32,
        haystack: &[u8],
        from: usize,
        state: usize,
    ) -> Result<usize, usize> {
        let walker = Walker { table: &self.transitions, alphabet: &self.alphabet, haystack, answers: None };
        let mut cursor = match state {
            FRESH => walker.start::<FORWARDS>(0, from),
            ENDED => return Ok(from),
            _ => Cursor::new(Some(state), from),
        };
        match walker.pass_narrow::<FORWARDS>(&mut cursor, NIL, true) {
            Cell::ENDS => Ok(cursor.at),
            Cell::FAILS => Err(cursor.at),
            _ => self.go_on(choices, site, haystack, cursor.at, cursor.state),
        }
    }

    #[inline(never)]
    fn go_on(
        &self,
        choices: &mut Choices<'_>,
        site: u32,
        haystack: &[u8],
        at: usize,
        state: Option<usize>,
    ) -> Result<usize, usize> {
        let walker = Walker { table: &self.transitions, alphabet: &self.alphabet, haystack, answers: choices.answers };
        let mut cursor = Cursor::new(state, at);
        let _doubt = walker.walk::<FORWARDS>(&mut cursor, NIL, false, |Event { edge, payload, position, next }| {
            if !payload.is_empty() {
                choices.push(site, next, self.transitions.edges.get(payload.start));
            }
            if edge.accept.is_some() && edge.target.is_some() {
                choices.push(site, position, ENDED);
            }
        });
        if cursor.accepted == cursor.at { Ok(cursor.at) } else { Err(cursor.at) }
    }
}
