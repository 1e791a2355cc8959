//! A pattern learns which route to search by, so left alone it would show most of them to no test.

use tdfa::__private::Outline;

/// Puts this thread on the route that `turn` picks. After each round of them, it is left to learn.
pub fn take_turn(outline: Outline<'_>, turn: usize) {
    if let Some(search) = outline.program.search {
        let routes = search.starts.routes.len();
        search.pin(Some(turn % (routes + 1)).filter(|&route| route < routes));
    }
}
