//! Tells whether more text could change a match, by simulating the TNFA up to the end of the text so far.
//!
//! It finds only where the match starts. A *gap* is that end: there, every class of symbol is tried in turn.

use super::closure::{Closure, PathEnds, Step, Thread};
use crate::answers::Answers;
use crate::scratch::Scratch;
use crate::search::watch::{Outline, Outlook, Watch};
use crate::table::alphabet::Alphabet;
use crate::table::context::{CONTEXTS, Context, Look};
use crate::table::nfa::Nfa;

/// Reads on to the end of `haystack`.
pub fn advance_watch(
    watch: &mut Watch,
    outline: &Outline<'_>,
    haystack: &[u8],
    answers: &Answers,
    scratch: Scratch<'_>,
) -> Outlook {
    let (nfa, alphabet) = (&Nfa::read(outline.nfa), outline.program.alphabet);
    let text = &haystack[..answers.open_end];
    answers.has_doubt.set(false);
    let (closure, threads) = scratch.words.split_at_mut(nfa.closure_words());
    let (threads, next_threads) = threads.as_chunks_mut().0.split_at_mut(nfa.max_threads);
    let (starts, next_starts) = scratch.slots.split_at_mut(nfa.max_threads);
    let mut reader = Reader {
        closure: Closure::new(nfa, closure, watch.round),
        ends: Ends {
            alphabet,
            text,
            answers,
            at: 0,
            gap: None,
            starts,
            next_threads,
            next_starts,
            found: Found::default(),
        },
        nfa,
        threads,
        is_cut: text.len() < haystack.len(),
    };
    let outlook = reader.read(watch);
    watch.round = reader.closure.round;
    // A path that was doomed before the text lost its front may still be here.
    let offset = |start: usize| Some(start.wrapping_sub(watch.dropped)).filter(|&start| start <= watch.at).unwrap_or(0);
    match outlook {
        Outlook::Match(start) => Outlook::Match(offset(start)),
        Outlook::Pending(start) => Outlook::Pending(offset(start)),
        Outlook::Never => Outlook::Never,
    }
}

struct Reader<'a, 's> {
    closure: Closure<'a, 's>,
    ends: Ends<'a, 's>,
    nfa: &'a Nfa<'a>,
    threads: &'s mut [Thread],
    /// The next symbol is known to start with a byte above 0x7F.
    is_cut: bool,
}

impl Reader<'_, '_> {
    fn read(&mut self, watch: &mut Watch) -> Outlook {
        let Ends { alphabet, text, .. } = self.ends;
        // By the context behind, a bit for each class that is known to leave the threads as they are.
        let mut idle = [0u64; CONTEXTS];
        loop {
            let seeds = watch.best.is_none() && !(watch.is_anchored && watch.has_started);
            if watch.threads == 0 && !seeds {
                return watch.best.map_or(Outlook::Never, Outlook::Match);
            }
            let ((class, width), behind) = (alphabet.symbol(text, watch.at), alphabet.context_behind(text, watch.at));
            let bit = if width > 0 && class < 64 && alphabet.classes_tell_contexts() { 1 << class } else { 0 };
            if idle[behind as usize] & bit != 0 {
                watch.at += width;
                continue;
            }
            let here = watch.at.wrapping_add(watch.dropped);
            let count = watch.threads + if seeds { self.nfa.starts.len() } else { 0 };
            for (rule, index) in (watch.threads..count).enumerate() {
                (self.threads[index], self.ends.starts[index]) = (self.nfa.start_thread(rule), here);
            }
            self.ends.at = watch.at;
            if watch.at > text.len() {
                return Outlook::Pending(self.ends.starts[0]);
            } else if width == 0 {
                let otherwise = if watch.is_anchored { Outlook::Never } else { Outlook::Pending(here) };
                return self.at_gap(count, behind).or(watch.best.map(Outlook::Match)).unwrap_or(otherwise);
            }
            let found = self.follow(count, Step { class, behind, ahead: alphabet.context_ahead(text, watch.at) });
            if found.first_doubt.is_some() {
                return Outlook::Pending(self.ends.starts[0]);
            }
            let (next, best) = (..found.threads, found.accept.map(|origin| self.ends.starts[origin]).or(watch.best));
            let is_same = (found.threads, best) == (watch.threads, watch.best)
                && self.threads[next] == self.ends.next_threads[next]
                && self.ends.starts[next] == self.ends.next_starts[next];
            if !is_same {
                self.threads[next].copy_from_slice(&self.ends.next_threads[next]);
                self.ends.starts[next].copy_from_slice(&self.ends.next_starts[next]);
                idle = [0; CONTEXTS];
            } else if !found.has_looked_around {
                idle[behind as usize] |= bit;
            }
            (watch.at, watch.threads, watch.best, watch.has_started) = (watch.at + width, found.threads, best, true);
        }
    }

    /// What the first `count` threads make of any symbol that can come next, unless all of them end without a match.
    fn at_gap(&mut self, count: usize, behind: Context) -> Option<Outlook> {
        let alphabet = self.ends.alphabet;
        let classes = if self.is_cut { alphabet.high_classes() } else { 0..alphabet.class_count() + 1 };
        let (mut first_open, mut accept) = (usize::MAX, None);
        for class in classes {
            let can_be = |&ahead: &Context| ahead == alphabet.contexts_of(class).0 || !alphabet.classes_tell_contexts();
            for ahead in Context::ALL.into_iter().filter(can_be) {
                self.ends.gap = Some((behind, class));
                let found = self.follow(count, Step { class, behind, ahead });
                first_open = [found.first_step, found.first_doubt].into_iter().flatten().fold(first_open, usize::min);
                accept = found.accept.or(accept);
            }
            if first_open == 0 {
                break;
            }
        }
        let start = |origin: usize| self.ends.starts[origin];
        if first_open < count {
            Some(Outlook::Pending(start(first_open)))
        } else {
            accept.map(start).map(Outlook::Match)
        }
    }

    #[inline(never)]
    fn follow(&mut self, count: usize, step: Step) -> Found {
        self.closure.follow(&self.threads[..count], step, &mut self.ends);
        core::mem::take(&mut self.ends.found)
    }
}

/// The outcome of one closure. Paths are known by their origins.
#[derive(Default)]
struct Found {
    /// How many have stepped.
    threads: usize,
    first_step: Option<usize>,
    /// The first that counts, and that more text could rule out.
    first_doubt: Option<usize>,
    accept: Option<usize>,
    has_looked_around: bool,
}

struct Ends<'a, 's> {
    alphabet: &'a Alphabet<'a>,
    text: &'a [u8],
    answers: &'a Answers,
    at: usize,
    /// At the gap, the context behind it and the class that is being tried.
    gap: Option<(Context, usize)>,
    /// The start of each thread's match.
    starts: &'s mut [usize],
    next_threads: &'s mut [Thread],
    next_starts: &'s mut [usize],
    found: Found,
}

impl Ends<'_, '_> {
    fn note(&mut self, origin: usize, doubts: &[u32]) {
        if !doubts.is_empty() {
            self.found.first_doubt.get_or_insert(origin);
        }
    }
}

impl PathEnds for Ends<'_, '_> {
    fn wants_tags(&self) -> bool {
        false
    }

    fn holds_around(&mut self, index: usize) -> Option<bool> {
        self.found.has_looked_around = true;
        match self.gap {
            Some((_, class)) if !self.alphabet.own.look_arounds.header(index).is_behind => {
                self.alphabet.verdict(index, class).filter(|&holds| !holds)
            }
            _ => self.alphabet.ask_around(index, self.text, self.at, self.answers),
        }
    }

    fn doubts(&self, look: Look) -> bool {
        self.gap.is_some_and(|(behind, _)| look.after(behind).is_none())
    }

    fn cut(&mut self, origin: usize, doubts: &[u32]) {
        self.note(origin, doubts);
    }

    fn step(&mut self, thread: Thread, origin: usize, doubts: &[u32]) {
        (self.next_threads[self.found.threads], self.next_starts[self.found.threads]) = (thread, self.starts[origin]);
        self.found.threads += 1;
        self.found.first_step.get_or_insert(origin);
        self.note(origin, doubts);
    }

    fn accept(&mut self, _: usize, origin: usize, doubts: &[u32]) {
        self.found.accept = Some(origin);
        self.note(origin, doubts);
    }
}
