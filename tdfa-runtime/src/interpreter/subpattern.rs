//! The run of a subpattern's DFA, inside a backtracker.

use super::transitions::Cursor;
use crate::choices::Choices;
use crate::search::cost;
use crate::table::subpattern::Subpattern;

/// In place of a state: the subpattern ends at the choice's position.
const ENDED: usize = u32::MAX as usize;
/// In place of a state: it has not started yet.
pub const FRESH: usize = ENDED - 1;

impl Subpattern<'_> {
    /// The most preferred end that can be reached from `state` at `from`. The ways to the others are left
    /// as choices for `site`, which calls this again with them. The error is where reading stopped.
    ///
    /// A part is a dozen bytes, so entering the general loop would take as long as reading it. This reads ASCII up to
    /// an end with no other, and calls nothing until it meets something else.
    #[inline(never)]
    pub fn next_end(
        &self,
        choices: &mut Choices<'_>,
        site: u32,
        haystack: &[u8],
        from: usize,
        state: usize,
    ) -> Result<usize, usize> {
        let Self { alphabet, transitions } = self;
        let mut state = match state {
            FRESH => transitions.start(alphabet.context_behind(haystack, from)).ok_or(from)?,
            ENDED => return Ok(from),
            _ => state,
        };
        let mut at = from;
        while let Some(&byte @ ..0x80) = haystack.get(at) {
            let cell = transitions.cell(state, usize::from(alphabet.own.narrow[usize::from(byte)]));
            match cell.target() {
                Ok(target) => (state, at) = (target, at + 1),
                Err(_) if cell == Self::ENDS || cell == Self::FAILS => {
                    charge(choices, at - from);
                    return if cell == Self::ENDS { Ok(at) } else { Err(at) };
                }
                Err(_) => break,
            }
        }
        self.go_on(choices, site, haystack, from..at, state)
    }

    /// The same, in `state` after the bytes that are `read`.
    #[inline(never)]
    fn go_on(
        &self,
        choices: &mut Choices<'_>,
        site: u32,
        haystack: &[u8],
        read: core::ops::Range<usize>,
        state: usize,
    ) -> Result<usize, usize> {
        let (Self { alphabet, transitions }, mut cursor) = (self, Cursor::new(Some(state), read.end, choices.answers));
        let end = loop {
            let Ok((edge, payload, width)) = transitions.next_edge(alphabet, haystack, &mut cursor) else {
                break Err(cursor.at);
            };
            let at = cursor.at;
            if edge.accept.is_some() {
                if !payload.is_empty() {
                    choices.push(site, at + width, transitions.edges.get(payload.start));
                }
                if edge.target.is_none() {
                    break Ok(at);
                }
                choices.push(site, at, ENDED);
            }
            if edge.target.is_none() {
                break Err(at);
            }
            cursor.at += width;
            cursor.state = edge.target;
        };
        charge(choices, cursor.at - read.start);
        end
    }
}

#[inline(always)]
fn charge(choices: &mut Choices<'_>, bytes: usize) {
    // The path counts one unit for each byte anyway.
    choices.charge(cost::CALL + (cost::DFA_BYTE - 1).saturating_mul(bytes));
}
