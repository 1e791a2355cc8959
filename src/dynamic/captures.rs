use super::compiled::Compiled;
use super::interpreter::Found;
use std::prelude::rust_2024::*;
use std::sync::Arc;
use tdfa_runtime::__private::{Groups, HistoryLayout, StoredCaptures, result_impls};
use tdfa_runtime::{Buffer, GroupHistory, Key, Node};

/// The groups of one match of a [`Regex`](super::Regex). It dereferences to [`crate::Captures`].
#[derive(Clone)]
pub struct Captures<'h> {
    view: StoredCaptures<'h, str, Offsets>,
    record: Buffer,
}

#[derive(Clone)]
struct Offsets {
    slots: Vec<usize>,
    compiled: Arc<Compiled>,
}

impl Groups for Offsets {
    fn offsets(&self) -> &[usize] {
        &self.slots[..2 * self.compiled.groups]
    }

    fn names(&self) -> &str {
        &self.compiled.names
    }
}

impl<'h> Captures<'h> {
    pub(super) fn new(compiled: &Arc<Compiled>, haystack: &'h str, found: Found) -> Self {
        let Found { start, end, slots, mut record, .. } = found;
        record.complete(start, end, compiled.interpreter.plan.rules[0].multi_valued[0], compiled.tree);
        Self { view: StoredCaptures::new(haystack, Offsets { slots, compiled: compiled.clone() }), record }
    }

    /// The groups of the match at `start`. Sets `stop` to where reading stopped.
    #[inline]
    pub(super) fn at(compiled: &Arc<Compiled>, haystack: &'h str, start: usize, stop: &mut usize) -> Option<Self> {
        let (interpreter, bytes) = (&compiled.interpreter, haystack.as_bytes());
        if interpreter.plan.keeps_record {
            return Some(Self::new(
                compiled,
                haystack,
                interpreter.anchored_with(bytes, start, stop, &mut Buffer::new())?,
            ));
        }
        let offsets = Offsets { slots: interpreter.slots_at(bytes, start, stop)?, compiled: compiled.clone() };
        Some(Self { view: StoredCaptures::new(haystack, offsets), record: Buffer::new() })
    }

    /// The matches of a group, given by number or name, in every iteration that it took part in.
    ///
    /// # Panics
    ///
    /// If there is no such group, or the pattern was built without [`history`](super::RegexBuilder::history).
    #[must_use]
    #[track_caller]
    pub fn history(&self, group: impl Key) -> GroupHistory<'_, 'h> {
        let compiled = &self.view.groups().compiled;
        let layout = HistoryLayout {
            slots: &compiled.interpreter.plan.rules[0].multi_valued,
            names: &compiled.names,
            numbered_tags: 0,
        };
        self.record.group_history(self.haystack(), layout, group)
    }

    /// The root of the parse tree of groups.
    ///
    /// # Panics
    ///
    /// If the pattern was built without [`tree`](super::RegexBuilder::tree).
    #[must_use]
    #[track_caller]
    pub fn tree(&self) -> Node<'_, 'h> {
        assert!(self.view.groups().compiled.tree, "there is no tree: build the pattern with `tree(true)`");
        self.record.root(self.haystack())
    }

    /// Gives this match's memory back to `buffer`, for the next match.
    pub fn recycle(self, buffer: &mut Buffer) {
        *buffer = self.record;
    }
}

result_impls!(Captures, view, Captures, str);
