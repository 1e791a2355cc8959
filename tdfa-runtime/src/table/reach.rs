//! How far beyond a position a pattern can look, which matters where text arrives in parts.

use super::words::table;

table! {
    /// A length with no bound is `usize::MAX`.
    Reach {
        /// The most bytes that assertions read before a position.
        behind: usize,
        /// The most that they read after it.
        ahead: usize,
        /// The most of those before it that are not `looped`.
        behind_outside_loops: usize,
        /// The `Nibbles` of the bytes that the loops of look-behinds pass.
        looped: &'a [u8; 32],
        /// The `Nibbles` of the bytes that a test of several at once can pass before its last. If the text ends with another,
        /// such a test that has lacked room would have failed anyway.
        chained: &'a [u8; 32],
    }
}
