//! Search in text that more may follow.
//!
//! An attempt that has not looked at the end has its final answer, so nearly all text is read by the pattern's own
//! engine. From the first start whose attempt may have, a [`Watch`] takes over.

use super::find::scan;
use super::gap::{Doubt, Scanned};
use super::state::SearchState;
use super::watch::{Outline, Outlook, Watch};
use crate::answers::Answers;
use crate::call::{Call, Span};
use crate::scratch::lend;

/// The answer for text that more may follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partial<T> {
    /// The match. Nothing that follows can change it.
    Match(T),
    /// The answer depends on what follows. If nothing does, use the method for whole text.
    NeedMore {
        /// No match starts from the given start up to here. Ask again from here, and keep the pattern's
        /// `context_len` bytes before it.
        resume: usize,
    },
    /// There is no match, whatever follows.
    Never,
}

impl Partial<Span> {
    /// The answer for a search that is over.
    pub(crate) fn settled(span: Span) -> Self {
        if span.has_matched() { Self::Match(span) } else { Self::Never }
    }

    /// The same answer, with `found` as its match if it has one.
    #[doc(hidden)]
    #[inline(always)]
    pub fn with<T>(self, found: Option<T>) -> Partial<T> {
        match (found, self) {
            (Some(found), _) => Partial::Match(found),
            (None, Self::NeedMore { resume }) => Partial::NeedMore { resume },
            (None, _) => Partial::Never,
        }
    }
}

/// The first match from `at` on or, if `is_anchored`, the match at `at`.
pub fn partial(
    outline: &Outline<'_>,
    haystack: &[u8],
    at: usize,
    is_anchored: bool,
    call: &mut Call<'_>,
) -> Partial<Span> {
    let (program, answers) = (outline.program, &Answers::open(outline.open_end(haystack)));
    let gap = outline.gap(haystack, answers.open_end);
    let scanned = call.lend(None, Some(answers), |call| match is_anchored {
        true => gap.attempt(program, haystack, at, call),
        false => scan(program, haystack, at, gap, call, &mut SearchState::new()),
    });
    match scanned {
        Scanned::Settled(span) => Partial::settled(span),
        Scanned::Unsure(from, doubt) => {
            let is_alone = is_anchored || doubt == Doubt::Matched || program.search.is_none();
            let outlook = match watch_once(outline, haystack, answers, from, is_alone) {
                Outlook::Pending(start) if !is_alone && outline.may_be_held_up(haystack, start) => {
                    watch_once(outline, haystack, answers, start, true)
                }
                outlook => outlook,
            };
            match outlook {
                Outlook::Match(start) => Partial::settled(program.attempt(haystack, start, call).span(start)),
                Outlook::Pending(resume) => Partial::NeedMore { resume },
                Outlook::Never => Partial::Never,
            }
        }
    }
}

/// Whether more text could change the attempt at `start`, which has stopped at `stop`.
#[inline(always)]
pub fn is_pending(outline: &Outline<'_>, haystack: &[u8], start: usize, stop: usize) -> bool {
    let answers = || Answers::open(outline.open_end(haystack));
    stop >= outline.horizon(haystack)
        && matches!(watch_once(outline, haystack, &answers(), start, true), Outlook::Pending(_))
}

/// Without the memory to watch, it asks for more.
#[cold]
fn watch_once(outline: &Outline<'_>, haystack: &[u8], answers: &Answers, from: usize, is_anchored: bool) -> Outlook {
    let mut watch = Watch::new(from, is_anchored);
    lend(outline.watch_memory(), |scratch| (outline.advance)(&mut watch, outline, haystack, answers, scratch))
        .unwrap_or(Outlook::Pending(from))
}
