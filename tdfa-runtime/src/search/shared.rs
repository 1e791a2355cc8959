//! One copy of the search, for patterns whose own code is only their attempt.

use super::strategy::search;
use crate::engine::attempt::{Attempt, CAPTURES, Span, TEST};
use crate::engine::matcher::Matcher;
use crate::engine::scratch::OnStack;
use crate::table::tables::Tables;

/// The first match from `at` on, for a pattern that has no TNFA. `attempt` tries one start.
///
/// With `any`, the bounds may be wrong. Otherwise the last attempt was that of the match.
#[inline]
pub fn search_by(
    tables: &Tables<'_>,
    attempt: &dyn Fn(usize) -> Attempt,
    any: bool,
    haystack: &[u8],
    at: usize,
) -> Option<Span> {
    let matcher = Borrowed { tables, attempt };
    if any {
        search::<_, TEST>(&matcher, haystack, at, &mut [], &mut ())
    } else {
        search::<_, CAPTURES>(&matcher, haystack, at, &mut [], &mut ())
    }
}

struct Borrowed<'a> {
    tables: &'a Tables<'a>,
    attempt: &'a dyn Fn(usize) -> Attempt,
}

impl Matcher for Borrowed<'_> {
    type Tags = [usize; 0];
    type Registers = [usize; 0];
    type Scratch = OnStack<0, 0>;
    type Record = ();

    const HAS_NFA: bool = false;

    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        self.tables
    }

    #[inline(always)]
    fn attempt<const MODE: u8>(&self, _: &[u8], start: usize, _: &mut Self::Tags, (): &mut ()) -> Attempt {
        (self.attempt)(start)
    }
}
