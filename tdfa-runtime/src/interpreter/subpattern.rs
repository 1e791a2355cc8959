//! The run of a subpattern's DFA, inside a backtracker.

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
    #[inline(never)]
    pub fn next_end(
        &self,
        choices: &mut Choices,
        site: u32,
        haystack: &[u8],
        from: usize,
        state: usize,
    ) -> Result<usize, usize> {
        let Self { alphabet, transitions } = self;
        let mut next = match state {
            FRESH => transitions.start(alphabet.context_behind(haystack, from)),
            ENDED => return Ok(from),
            _ => Some(state),
        };
        let mut at = from;
        let end = loop {
            let Some(mut state) = next else { break Err(at) };
            let Ok((edge, payload, width)) = transitions.next_edge(alphabet, haystack, &mut state, &mut at, usize::MAX)
            else {
                break Err(at);
            };
            if edge.accept.is_some() {
                if !payload.is_empty() {
                    choices.push(site, at + width, transitions.edges.get(payload.start));
                }
                if edge.target.is_none() {
                    break Ok(at);
                }
                choices.push(site, at, ENDED);
            }
            next = edge.target;
            at += width;
        };
        // The path counts one unit for each byte anyway.
        choices.charge(cost::CALL + (cost::DFA_BYTE - 1).saturating_mul(at - from));
        end
    }
}
