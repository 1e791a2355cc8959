//! The transitions of the automata that read forwards.
//!
//! The key of a state is its [`Header`], and then its threads in order of precedence.

use super::place::{Place, Test};
use super::states::States;
use crate::interpreter::closure::{Closure, PathEnds, Step, Thread};
use crate::table::alphabet::Alphabet;
use crate::table::byte_sets::Nibbles;
use crate::table::context::{CONTEXTS, Context};
use crate::table::multipass::{Backlink, Sequence};
use crate::table::nfa::Nfa;
use crate::table::words::NONE;
use alloc::vec::Vec;

/// A loop that only reads is skipped by vectors only if it stops at no more bytes than this, and at no other script. With
/// more its runs are short, and a call and a branch that goes wrong cost as much as a dozen bytes.
const FEW_STOPS: usize = 3;

/// What a state knows besides its threads, stored as `((class + 1) * 2 + seeking) * CONTEXTS + behind`.
#[derive(Clone, Copy)]
struct Header {
    /// It starts a new thread at each position, until there is a match.
    seeking: bool,
    behind: Context,
    /// That of the symbol behind, for look-behinds.
    class: Option<usize>,
}

impl Header {
    fn to_word(self, nfa: &Nfa<'_>) -> u32 {
        let class = self.class.filter(|&class| class < nfa.alike_classes.len());
        let class = class.map_or(0, |class| nfa.alike_classes.word(class).wrapping_add(1));
        (2 * class + self.seeking as u32) * CONTEXTS as u32 + u32::from(nfa.alike_behind[self.behind as usize])
    }

    fn from_word(word: u32) -> Self {
        let (rest, behind) = (word as usize / CONTEXTS, Context::ALL[word as usize % CONTEXTS]);
        Self { seeking: rest % 2 == 1, behind, class: (rest / 2).checked_sub(1) }
    }
}

/// The state in which to start after a symbol of the context `behind`.
pub(super) fn start(states: &mut States, nfa: &Nfa<'_>, seeking: bool, behind: Context) -> usize {
    let mut key = alloc::vec![Header { seeking, behind, class: None }.to_word(nfa)];
    if !seeking {
        key.extend((0..nfa.starts.len()).flat_map(|rule| nfa.start_thread(rule)));
    }
    states.intern(&key)
}

/// One transition, before its target and its tags have numbers.
#[derive(Clone, Default, PartialEq)]
struct Transition {
    /// The key of the target.
    key: Vec<u32>,
    accept: Option<usize>,
    /// Where tags are wanted, the accepting path and then that of each thread of the target: its origin,
    /// the number of its writes, and their states, last first.
    accepting_path: Vec<u32>,
    paths: Vec<u32>,
    tested: Vec<Test>,
}

/// The memory for computing transitions.
pub(super) struct Stepper {
    closure_words: Vec<u32>,
    round: u32,
    /// For each TNFA state or family, the round that last reached it, and at which state.
    reached: Vec<[u32; 2]>,
    threads: Vec<Thread>,
    transition: Transition,
    payload: Vec<u32>,
}

impl Stepper {
    pub fn new(nfa: &Nfa<'_>) -> Self {
        Self {
            closure_words: alloc::vec![0; nfa.closure_words()],
            round: 0,
            reached: alloc::vec![[0; 2]; nfa.state_count()],
            threads: Vec::new(),
            transition: Transition::default(),
            payload: Vec::new(),
        }
    }

    /// Fills the cell of `state` for the symbol at `place`, with backlinks if `with_tags`. If the transition is a loop
    /// that can be skipped by vectors, it fills those of all the classes that loop alike.
    pub fn fill(&mut self, states: &mut States, nfa: &Nfa<'_>, state: usize, place: Place<'_>, with_tags: bool) {
        let Place { alphabet, class, .. } = place;
        self.step(states.key(state), nfa, place, with_tags);
        let header = Header::from_word(self.transition.key[0]);
        let goes_on = self.transition.key.len() > 1 || header.seeking;
        let target = (goes_on && class < alphabet.class_count()).then(|| states.intern(&self.transition.key));
        self.write_payload(states, nfa, with_tags);
        let accept = self.transition.accept;
        if target != Some(state) || self.payload.len() > Backlink::WORDS || !self.transition.tested.is_empty() {
            let cell = states.cell_for(target, accept, None, &self.payload);
            return states.set(state, class, &self.transition.tested, cell);
        }

        let model = self.transition.clone();
        let mut loops_alike = |class| {
            self.step(states.key(state), nfa, Place { class, ..place }, with_tags);
            self.transition == model
        };
        let alike: Vec<bool> = (0..alphabet.class_count()).map(&mut loops_alike).collect();
        let run = run_of(&alike, alphabet, !with_tags && accept.is_none());
        let cell = states.cell_for(target, accept, run, &self.payload);
        (0..alike.len()).filter(|&class| alike[class]).for_each(|class| states.set(state, class, &[], cell));
    }

    /// Computes `self.transition`.
    #[inline(never)]
    fn step(&mut self, key: &[u32], nfa: &Nfa<'_>, place: Place<'_>, with_tags: bool) {
        let (Header { seeking, behind, class: class_behind }, class) = (Header::from_word(key[0]), place.class);
        self.threads.clear();
        self.threads.extend_from_slice(key[1..].as_chunks().0);
        if seeking {
            self.threads.push(nfa.start_thread(0));
        }
        if self.round == u32::MAX {
            self.reached.fill([0; 2]);
        }
        let Transition { key, accept, accepting_path, paths, tested } = &mut self.transition;
        tested.clear();
        [&mut *key, accepting_path, paths].into_iter().for_each(Vec::clear);
        key.push(NONE);
        *accept = None;

        let (ahead, after) = place.alphabet.contexts_of(class);
        let mut closure = Closure::new(nfa, &mut self.closure_words, self.round);
        let round = self.round.wrapping_add(1).max(1);
        let mut ends = Ends {
            nfa,
            place,
            class_behind,
            transition: &mut self.transition,
            reached: &mut self.reached,
            round,
            with_tags,
            shared: u32::MAX,
        };
        closure.follow(&self.threads, Step { class, behind, ahead }, &mut ends);
        self.round = closure.round;
        let seeking = seeking && self.transition.accept.is_none();
        self.transition.key[0] = Header { seeking, behind: after, class: Some(class) }.to_word(nfa);
    }

    /// Turns the paths of `self.transition` into the payload of a multi-pass TDFA.
    fn write_payload(&mut self, states: &mut States, nfa: &Nfa<'_>, with_tags: bool) {
        self.payload.clear();
        if !with_tags {
            return;
        }
        let accepting = next_backlink(&mut &self.transition.accepting_path[..], states, nfa);
        self.payload.extend(accepting.unwrap_or_default().to_words());
        let (mut paths, mut all_trivial) = (&self.transition.paths[..], true);
        for (index, link) in core::iter::from_fn(|| next_backlink(&mut paths, states, nfa)).enumerate() {
            all_trivial &= link == Backlink { origin: index as u32, sequence: 0 };
            self.payload.extend(link.to_words());
        }
        if all_trivial {
            self.payload.truncate(if accepting.is_some() { Backlink::WORDS } else { 0 });
        }
    }
}

/// Takes one path off `paths`, and adds its writes to the sequences.
fn next_backlink(paths: &mut &[u32], states: &mut States, nfa: &Nfa<'_>) -> Option<Backlink> {
    let (&[origin, count], rest) = paths.split_first_chunk()?;
    let writes;
    (writes, *paths) = rest.split_at(count as usize);
    let mut sequence = 0;
    for &state in writes.iter().rev() {
        // The place of the empty sequence holds nothing.
        states.sequences.resize(states.sequences.len().max(Sequence::WORDS), [0; 4]);
        let words = Sequence { prefix: sequence, last: nfa.write_of(state) }.to_words();
        sequence = (states.sequences.len() / Sequence::WORDS) as u32;
        states.sequences.extend(words.map(u32::to_le_bytes));
    }
    Some(Backlink { origin, sequence })
}

/// The bytes that a loop on the classes marked `looping` passes over, if it is worth skipping them.
pub(super) fn run_of(looping: &[bool], alphabet: &Alphabet<'_>, is_plain: bool) -> Option<[u8; 32]> {
    let narrow = &alphabet.own.narrow[..if alphabet.own.decodes { 0x80 } else { 0x100 }];
    let first_wide = narrow.iter().max().map_or(0, |&class| class as usize + 1);
    // A vector cannot tell a character from the bytes of a broken one.
    let is_text = alphabet.contexts_of(looping.len() - 1).0 != Context::Invalid;
    let passes_wide = is_text && !looping[first_wide..].contains(&false);
    let passes = |&byte: &u8| narrow.get(byte as usize).map_or(passes_wide, |&class| looping[class as usize]);
    let stops = narrow.iter().filter(|&&class| !looping[class as usize]).count();
    (!is_plain || stops <= FEW_STOPS && (passes_wide || !alphabet.own.decodes))
        .then(|| Nibbles::of((0..=255).filter(passes)).0)
}

/// Gathers the ends of a closure's paths as a transition.
struct Ends<'r> {
    nfa: &'r Nfa<'r>,
    place: Place<'r>,
    class_behind: Option<usize>,
    transition: &'r mut Transition,
    reached: &'r mut [[u32; 2]],
    round: u32,
    with_tags: bool,
    /// The least that the threads which were dropped since the last one have shared.
    shared: u32,
}

fn add_path(paths: &mut Vec<u32>, origin: usize, writes: &[u32]) {
    paths.extend([origin as u32, writes.len() as u32]);
    paths.extend_from_slice(writes);
}

impl PathEnds for Ends<'_> {
    fn wants_tags(&self) -> bool {
        self.with_tags
    }

    fn holds_around(&mut self, index: usize) -> Option<bool> {
        Some(self.place.holds_around(index, [Some(self.place.class), self.class_behind], &mut self.transition.tested))
    }

    #[inline]
    fn step(&mut self, [state, shared]: Thread, origin: usize, writes: &[u32]) {
        self.shared = self.shared.min(shared);
        let family = if self.nfa.families.is_empty() { state } else { self.nfa.families.word(state as usize) };
        let [round, best] = &mut self.reached[family as usize];
        // A path behind one of its family with at least as many copies left can never win.
        if *round == self.round && *best >= state {
            return;
        }
        *round = self.round;
        *best = state;
        self.transition.key.extend([state, core::mem::replace(&mut self.shared, u32::MAX)]);
        if self.with_tags {
            add_path(&mut self.transition.paths, origin, writes);
        }
    }

    fn accept(&mut self, rule: usize, origin: usize, writes: &[u32]) {
        self.transition.accept = Some(rule);
        if self.with_tags {
            add_path(&mut self.transition.accepting_path, origin, writes);
        }
    }
}
