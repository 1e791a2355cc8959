//! The one trait that a compiled pattern implements.

use super::attempt::Attempt;
use super::scratch::{Offsets, ScratchSpace};
use crate::record::interface::Record;
use crate::table::tables::{Automata, Tables};

/// A compiled pattern: its tables, the memory that it needs and, if it has any, its code.
pub trait Matcher {
    /// Room for the tags of a match.
    type Tags: Offsets;
    /// Room for the registers of a TDFA that runs from tables.
    type Registers: Offsets;
    /// Where a simulation gets its memory.
    type Scratch: ScratchSpace;
    /// The memory that grows with a match.
    type Record: Record;

    /// What the compiler wrote.
    fn tables(&self) -> &Tables<'_>;

    /// Tags that are all nil.
    #[inline(always)]
    fn unset_tags(&self) -> Self::Tags {
        Offsets::nil(self.tables().automata.tags)
    }

    /// Matches at `start`. Generated code overrides this.
    #[inline]
    fn attempt<const MODE: u8>(
        &self,
        haystack: &[u8],
        start: usize,
        tags: &mut Self::Tags,
        record: &mut Self::Record,
    ) -> Attempt {
        let (Tables { alphabet, automata }, tags) = (self.tables(), tags.as_mut());
        match automata {
            Automata { registers: Some(tdfa), .. } => {
                tdfa.run::<MODE, Self::Registers>(alphabet, haystack, start, tags, record)
            }
            Automata { multipass: Some(tdfa), .. } => tdfa.run::<MODE>(alphabet, haystack, start, tags, record),
            Automata { nfa: Some(nfa), .. } => nfa.run::<MODE, Self::Scratch>(alphabet, haystack, start, tags, record),
            _ => unreachable!("a pattern with no automaton in its tables has code"),
        }
    }
}
