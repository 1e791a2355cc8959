//! How far a search in a reader has come.
//!
//! The pattern's own search reads new text. If it leaves an attempt pending, that is made again while it is short. A longer
//! one is followed by a DFA, which reads only what is new, and where that cannot tell, by a watch.

use super::follow::{Fate, Follow, NewFollower, Trail};
use crate::answers::Answers;
use crate::call::{Call, Span};
use crate::offset::NIL;
use crate::scratch::Scratch;
use crate::search::find::{scan, shared_search};
use crate::search::gap::{Doubt, Scanned};
use crate::search::partial::Partial;
use crate::search::program::Program;
use crate::search::state::SearchState;
use crate::search::watch::{Outline, Outlook, Watch};
use crate::successive::Successive;
use alloc::boxed::Box;
use alloc::vec::Vec;
use std::sync::{Mutex, PoisonError};

/// Pending text of up to this many bytes is scanned again at each read, which is quicker than building states for it.
const SHORT: usize = 256;
/// So is text of up to this many times the new text, in place of a watch, which is slower than that.
const RESCANS_BEFORE_A_WATCH: usize = 16;

/// What a call asks.
#[derive(Clone, Copy)]
pub struct Question<'q> {
    pub outline: &'q Outline<'q>,
    pub new_follower: NewFollower,
    /// The text before the next match is wanted too, so a start that has failed must not stay pending.
    pub wants_text: bool,
}

/// What knows more of the pending text than that it is pending.
enum Tracker {
    None,
    /// It is for the attempt at [`Progress::at`].
    Trail(Trail),
    Watch(Watch),
}

pub struct Progress {
    /// No match that is still to come starts before here.
    pub at: usize,
    last_end: usize,
    /// The bytes that have come since the last scan.
    pub unscanned: usize,
    search: SearchState,
    tracker: Tracker,
    follower: Option<Box<dyn Follow>>,
    /// It is never locked. It only keeps a stream `Sync`.
    answers: Mutex<Answers>,
    /// The memory of the watch.
    words: Vec<u32>,
    slots: Vec<usize>,
}

impl Progress {
    pub fn new() -> Self {
        let answers = Mutex::new(Answers::open(0));
        Self {
            at: 0,
            last_end: NIL,
            unscanned: 0,
            search: SearchState::new(),
            tracker: Tracker::None,
            follower: None,
            answers,
            words: Vec::new(),
            slots: Vec::new(),
        }
    }

    /// Moves past a match, and tells whether it counts.
    #[inline]
    pub fn pass(&mut self, Span { start, end }: Span) -> bool {
        let mut matches = Successive { at: self.at, last_end: self.last_end };
        let counts = matches.pass(start, end);
        self.last_end = matches.last_end;
        self.restart(matches.at);
        counts
    }

    /// Forgets whatever is pending before `at`.
    #[inline]
    pub fn restart(&mut self, at: usize) {
        self.at = at;
        self.unscanned = usize::MAX;
        self.tracker = Tracker::None;
    }

    /// Notes that the text has lost its first `count` bytes, which lie before `at`.
    pub fn drop_front(&mut self, count: usize) {
        match &mut self.tracker {
            Tracker::Watch(watch) if watch.at >= self.at => watch.drop_front(count),
            Tracker::Trail(trail) => trail.at -= count,
            tracker => *tracker = Tracker::None,
        }
        self.at -= count;
        self.last_end = self.last_end.checked_sub(count).filter(|_| self.last_end != NIL).unwrap_or(NIL);
        unlocked(&mut self.answers).forget();
    }

    /// The next match, if the text so far settles it. Up to `limit` bytes may be left pending that are not sure to be.
    #[inline(always)]
    pub fn next(&mut self, question: Question<'_>, text: &[u8], limit: usize, call: &mut Call<'_>) -> Partial<Span> {
        let (outline, program) = (question.outline, question.outline.program);
        let gap = outline.gap(text, outline.open_end(text));
        unlocked(&mut self.answers).extend(gap.at);
        loop {
            let (new, pending) = (core::mem::take(&mut self.unscanned), text.len().saturating_sub(self.at));
            let rescans = if matches!(self.tracker, Tracker::Watch(_)) { RESCANS_BEFORE_A_WATCH } else { 1 };
            let mut doubt = None;
            if pending <= new.saturating_mul(rescans).saturating_add(SHORT) {
                let answers = &*unlocked(&mut self.answers);
                answers.has_doubt.set(false);
                // A prefilter that was chosen near the end of a read had too little text to prove itself on.
                if new != usize::MAX {
                    self.search = SearchState::new();
                }
                let (from, own) = match call
                    .lend(None, Some(answers), |call| scan(program, text, self.at, gap, call, &mut self.search))
                {
                    Scanned::Settled(span) => return Partial::settled(span),
                    Scanned::Unsure(from, doubt) => (from, doubt),
                };
                if from != self.at
                    && !matches!(&self.tracker, Tracker::Watch(watch) if !watch.is_anchored && watch.at >= from)
                {
                    self.tracker = Tracker::None;
                }
                self.at = from;
                // A match that is settled is also one in the text as it is. An anchored pattern may be over already.
                let may_wait = own == Doubt::Alive
                    || own == Doubt::Failed && !question.wants_text && program.search.is_some() && pending <= limit;
                // A look-behind can end a path at the gap without a look at that.
                let is_alive = own == Doubt::Alive && program.alphabet.own.look_arounds.words.is_empty();
                if is_alive || may_wait && !has_match(program, text, from) {
                    return Partial::NeedMore { resume: from };
                }
                doubt = Some(own);
            }
            let mut outlook = self.look_closer(question, text, doubt);
            if let Outlook::Pending(resume) = outlook
                && doubt.is_some_and(|doubt| doubt != Doubt::Matched)
                && outline.may_be_held_up(text, resume)
            {
                self.restart(self.at.max(resume));
                self.unscanned = 0;
                outlook = self.look_closer(question, text, Some(Doubt::Matched));
            }
            match outlook {
                Outlook::Match(start) => return Partial::settled(program.attempt(text, start, call).span(start)),
                Outlook::Pending(resume) => {
                    self.at = self.at.max(resume);
                    return Partial::NeedMore { resume: self.at };
                }
                // More text has ruled out the one start that was tracked.
                Outlook::Never if program.search.is_some() => self.restart(self.at + 1),
                Outlook::Never => return Partial::Never,
            }
        }
    }

    /// Goes on with the tracker, or starts one. There is a `doubt` if the pending text has just been scanned.
    #[inline(never)]
    fn look_closer(&mut self, question: Question<'_>, text: &[u8], doubt: Option<Doubt>) -> Outlook {
        let (outline, answers) = (question.outline, &*unlocked(&mut self.answers));
        let is_alone = doubt == Some(Doubt::Matched) || outline.program.search.is_none();
        // A watch of every start would wait for the look-aheads of the later ones too.
        if matches!(&self.tracker, Tracker::Watch(watch) if is_alone && !watch.is_anchored) {
            self.tracker = Tracker::None;
        }
        if let Tracker::None = self.tracker {
            self.tracker = Tracker::Trail(Trail { at: self.at, state: None, has_matched: false });
        }
        if let Tracker::Trail(trail) = &mut self.tracker {
            answers.has_doubt.set(false);
            let follower = self.follower.get_or_insert_with(|| (question.new_follower)(outline));
            match follower.follow(outline, text, trail, answers) {
                Fate::Pending => return Outlook::Pending(self.at),
                Fate::Matched => return Outlook::Match(self.at),
                // After a scan, each later start could be in the same doubt, and only a watch reads them all at once.
                Fate::Failed if is_alone || doubt.is_none() => return Outlook::Never,
                Fate::Failed | Fate::Unknown => {}
            }
        }
        let mut watch = match core::mem::replace(&mut self.tracker, Tracker::None) {
            Tracker::Watch(watch) if watch.at >= self.at => watch,
            _ => {
                let (words, slots) = outline.watch_memory();
                self.words.clear();
                self.words.resize(words, 0);
                self.slots.resize(slots, 0);
                Watch::new(self.at, is_alone)
            }
        };
        let scratch = Scratch { words: &mut self.words, slots: &mut self.slots };
        let outlook = (outline.advance)(&mut watch, outline, text, answers, scratch);
        // The start that the watch has come to is another's, which a DFA may well follow.
        if !matches!(outlook, Outlook::Pending(resume) if resume > self.at && doubt.is_some()) {
            self.tracker = Tracker::Watch(watch);
        }
        outlook
    }
}

#[inline(always)]
fn has_match(program: &Program<'_>, text: &[u8], from: usize) -> bool {
    let search = |call: &mut Call<'_>| shared_search(program, text, from, call, &mut SearchState::new());
    program.has_room(text, from) && Call::for_fact().with_answers(search).has_matched()
}

#[inline(always)]
fn unlocked(answers: &mut Mutex<Answers>) -> &mut Answers {
    answers.get_mut().unwrap_or_else(PoisonError::into_inner)
}
