//! The offsets of a match of a pattern that was compiled at run time.

use super::compiled::Compiled;
use std::prelude::rust_2024::*;
use std::sync::Arc;
use tdfa_runtime::__private::Groups;
use tdfa_runtime::Buffer;

#[derive(Clone)]
pub(crate) struct Offsets {
    pub(super) slots: Vec<usize>,
    pub(super) compiled: Arc<Compiled>,
}

impl Offsets {
    /// Those of the first match from `at` on or, if `anchored`, of the match at `at`.
    pub fn find(
        compiled: &Arc<Compiled>,
        haystack: &[u8],
        at: usize,
        anchored: bool,
        buffer: Option<&mut Buffer>,
    ) -> Option<Self> {
        let start = if anchored { at } else { compiled.interpreter.start(haystack, at)? };
        let mut own = Buffer::new();
        let buffer = buffer.unwrap_or(&mut own);
        let found = compiled.interpreter.anchored_with(haystack, start, buffer)?;
        *buffer = found.record;
        Some(Self { slots: found.slots, compiled: compiled.clone() })
    }
}

impl Groups for Offsets {
    fn offsets(&self) -> &[usize] {
        &self.slots[..2 * self.compiled.groups]
    }

    fn names(&self) -> &str {
        &self.compiled.names
    }
}
