//! Stands in for the buffer where there is no allocator, so that the engines need no second form.

use super::path_tag::PathTag;

const NO_RECORD: &str = "without an allocator, the compiler refuses every pattern that keeps a record";

/// Holds nothing.
#[derive(Default)]
pub struct Buffer(());

impl Buffer {
    /// The only value.
    pub const fn new() -> Self {
        Self(())
    }

    pub(crate) fn restart(&mut self) {}

    pub(crate) fn append(&mut self, _: usize, _: usize) -> usize {
        unreachable!("{NO_RECORD}")
    }

    pub(crate) fn node(&self, _: usize) -> (usize, usize) {
        unreachable!("{NO_RECORD}")
    }

    /// Is never called.
    pub fn unroll(&mut self, _: usize, _: usize) -> usize {
        unreachable!("{NO_RECORD}")
    }

    pub(crate) fn keep_older(&mut self, _: usize, _: usize) {
        unreachable!("{NO_RECORD}")
    }

    pub(crate) fn derive_older(&mut self, _: PathTag) {
        unreachable!("{NO_RECORD}")
    }
}
