//! A search moves to its later prefilters and to its locator only on hard text, so left alone it would show them to few tests.

use tdfa::__private::{Outline, SearchState};

/// A search that has come to the prefilter, and perhaps to the locator, that `turn` picks.
pub fn state_for(outline: Outline<'_>, turn: usize) -> SearchState {
    let mut state = SearchState::new();
    if let Some(search) = outline.program.search {
        state.rank = turn / 3 % search.prefilters.len().max(1);
        state.locates_until = if search.locator.is_some() { [0, turn % 13, usize::MAX][turn % 3] } else { 0 };
    }
    state
}
