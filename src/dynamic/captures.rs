use crate::erased::captures::RegexCaptures;
use crate::just_in_time::compiled::Compiled;
use tdfa_runtime::__private::{HistoryLayout, result_impls};
use tdfa_runtime::{Buffer, GroupHistory, Key, Node};

/// The groups of one match of a [`Regex`](super::Regex). It dereferences to [`crate::Captures`].
#[derive(Clone)]
pub struct Captures<'h> {
    groups: RegexCaptures<'h>,
    record: Buffer,
}

impl<'h> Captures<'h> {
    /// The groups that `find` gives for `compiled`, with their record. They take the memory of any `buffer`.
    #[inline(always)]
    pub(super) fn found_by(
        compiled: &Compiled,
        buffer: Option<&mut Buffer>,
        find: impl FnOnce(Option<&mut Buffer>) -> Option<RegexCaptures<'h>>,
    ) -> Option<Self> {
        let (plan, mut own) = (&compiled.simulated.plan, None);
        let mut buffer = buffer.or_else(|| plan.keeps_record.then(|| own.insert(Buffer::new())));
        let groups = find(buffer.as_deref_mut())?;
        let record = buffer.map_or_else(Buffer::new, |record| {
            let whole = groups.get_match();
            record.complete(whole.start(), whole.end(), plan.rules[0].multi_valued[0], compiled.options.derivation);
            std::mem::take(record)
        });
        Some(Self { groups, record })
    }

    fn compiled(&self) -> &Compiled {
        self.groups.dynamic().expect("it was compiled at run time")
    }

    /// The matches of a group, given by number or name, in every iteration that it took part in.
    ///
    /// # Panics
    ///
    /// If there is no such group, or the pattern was built without [`history`](super::RegexBuilder::history).
    #[must_use]
    #[track_caller]
    pub fn history(&self, group: impl Key) -> GroupHistory<'_, 'h> {
        let compiled = self.compiled();
        let layout = HistoryLayout {
            slots: &compiled.simulated.plan.rules[0].multi_valued,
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
        assert!(self.compiled().options.derivation, "there is no tree: build the pattern with `tree(true)`");
        self.record.root(self.haystack())
    }

    /// Gives this match's memory back to `buffer`, for the next match.
    pub fn recycle(self, buffer: &mut Buffer) {
        *buffer = self.record;
    }
}

result_impls!(Captures, groups, Captures, str);
