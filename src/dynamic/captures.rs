use super::compiled::Compiled;
use super::interpreter::Interpreter;
use std::prelude::rust_2024::*;
use std::sync::Arc;
use tdfa_runtime::__private::{Call, Groups, HistoryLayout, StoredCaptures, result_impls, with_slots};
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
        &self.slots
    }

    fn names(&self) -> &str {
        &self.compiled.names
    }
}

impl<'h> Captures<'h> {
    /// The groups that `run` finds, which gives the haystack if there is a match. They take the memory of any `buffer`.
    pub(super) fn found_by(
        compiled: &Arc<Compiled>,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<&'h str>,
    ) -> Option<Self> {
        let (plan, own) = (&compiled.interpreter.plan, &mut Buffer::new());
        let buffer = buffer.or(plan.keeps_record.then_some(own));
        let is_kept = buffer.is_some();
        Interpreter::with_buffer(buffer, |record| {
            let (haystack, slots) = with_slots(2 * compiled.groups, |slots| {
                Some((run(&mut Call::for_groups(slots, Some(record)))?, slots.to_vec()))
            })?;
            record.complete(slots[0], slots[1], plan.rules[0].multi_valued[0], compiled.tree);
            let record = if is_kept { std::mem::take(record) } else { Buffer::new() };
            Some(Self { view: StoredCaptures::new(haystack, Offsets { slots, compiled: compiled.clone() }), record })
        })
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
