//! Follows the pending attempt of a stream, with a cache of its own.

use super::cache::{Automaton, Cache};
use crate::answers::Answers;
use crate::interpreter::source::{Source, Text};
use crate::interpreter::walk::{Cursor, FORWARDS, Walker};
use crate::search::watch::Outline;
use crate::stream::follow::{Fate, Follow, Trail};
use crate::table::byte_sets::{Nibbles, bytes_in};
use crate::table::nfa::Nfa;
use crate::table::transitions::Cell;
use crate::vector::{Run, skip_nibbles};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// An attempt that needs more states than fit in these bytes is left to the watch.
const CACHE_BYTES: usize = 2 << 20;
/// The bytes between two tries at a skip. They take about as long as a try does.
const STRIDE: usize = 16;
/// The states for which a skip is looked for. A long match spends nearly all its bytes in one or two.
const MAX_SKIPS: usize = 8;
/// The most classes that leave a loop, for which the next byte is looked at too. Each takes a row of transitions.
const MAX_FIRSTS: usize = 4;

struct Follower {
    cache: Cache,
    skips: Vec<(usize, Option<Skip>)>,
}

/// The bytes over which a state stays as it is.
enum Skip {
    Set([u8; 32]),
    /// With the first bytes of its pairs, and their second.
    Pairs(Run, [[u8; 32]; 2]),
}

impl Skip {
    fn end(&self, text: &[u8], mut at: usize) -> usize {
        match self {
            Self::Set(bytes) => skip_nibbles(bytes, text, at),
            Self::Pairs(run, [firsts, seconds]) => loop {
                at = run.skip::<{ bytes_in(&[]) }>(text, at);
                // The routine stops at a pair that lies across two of its loads.
                match text[at..] {
                    [first, second, ..] if Nibbles::contains(firsts, first) && Nibbles::contains(seconds, second) => {
                        at += 1
                    }
                    _ => break at,
                }
            },
        }
    }
}

/// The `NewFollower`.
pub(crate) fn new_follower(outline: &Outline<'_>) -> Box<dyn Follow> {
    Box::new(Follower { cache: Cache::new(&source(outline)), skips: Vec::new() })
}

fn source<'a>(outline: &Outline<'a>) -> Source<'a> {
    Source { alphabet: outline.program.alphabet, nfa: Nfa::read(outline.nfa), limit: CACHE_BYTES }
}

impl Follow for Follower {
    fn follow(&mut self, outline: &Outline<'_>, text: &[u8], trail: &mut Trail, answers: &Answers) -> Fate {
        let text = &text[..answers.open_end];
        if !outline.program.alphabet.classes_tell_contexts() || trail.at > text.len() {
            return Fate::Unknown;
        }
        // Most reads of a long match end here, in a state that loops.
        if let Some((_, Some(skip))) = self.skips.iter().find(|skip| Some(skip.0) == trail.state) {
            trail.at = skip.end(text, trail.at);
            if trail.at == text.len() {
                return Fate::Pending;
            }
        }
        let source = &source(outline);
        let fate = Reader { cache: &mut self.cache, source, text, answers }.read(trail, &mut self.skips);
        if fate.is_none() {
            self.skips.clear();
        }
        fate.filter(|_| !answers.has_doubt.get()).unwrap_or(Fate::Unknown)
    }
}

/// Each method gives `None` if the cache has been emptied.
struct Reader<'r> {
    cache: &'r mut Cache,
    source: &'r Source<'r>,
    text: &'r [u8],
    answers: &'r Answers,
}

/// What a state does on a class of symbol.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    To { target: usize, accepts: bool },
    Stop { accepts: bool },
    Fork,
}

impl Reader<'_> {
    fn read(&mut self, trail: &mut Trail, skips: &mut Vec<(usize, Option<Skip>)>) -> Option<Fate> {
        let Self { source, text, answers, .. } = *self;
        let mut cursor = match trail.state {
            None => self.cache.start(Automaton::Forward, false, source, text, trail.at),
            state => Cursor::new(state, trail.at),
        };
        while let Some(state) = cursor.state.filter(|_| cursor.at < text.len() && !answers.has_doubt.get()) {
            if text.len() - cursor.at > STRIDE {
                if skips.len() < MAX_SKIPS
                    && skips.iter().all(|skip| skip.0 != state)
                    && self.loops_at(state, cursor.at)?
                {
                    skips.push((state, self.skip(state)?));
                }
                if let Some((_, Some(skip))) = skips.iter().find(|skip| skip.0 == state) {
                    cursor.at = skip.end(text, cursor.at);
                }
            }
            let (limit, text) = (text.len().min(cursor.at + STRIDE), Text { haystack: text, answers: Some(answers) });
            let walk = |walker: &Walker<'_>, cursor: &mut _| walker.recognize::<FORWARDS>(cursor, limit, false);
            (!self.cache.drive(Automaton::Forward, source, text, &mut cursor, walk)?).then_some(())?;
        }
        *trail = Trail { at: cursor.at, state: cursor.state, has_matched: trail.has_matched || cursor.has_accepted() };
        match cursor.state {
            Some(state) => self.at_gap(state, trail.has_matched),
            None => Some(if trail.has_matched { Fate::Matched } else { Fate::Failed }),
        }
    }

    /// The attempt is over if `state` goes on with no symbol, and accepts before all or before none.
    fn at_gap(&mut self, state: usize, has_matched: bool) -> Option<Fate> {
        let first = self.step(state, 0)?;
        for class in 0..=self.source.alphabet.class_count() {
            match self.step(state, class)? {
                Move::Fork => return Some(Fate::Unknown),
                own @ Move::Stop { .. } if own == first => {}
                _ => return Some(Fate::Pending),
            }
        }
        let asserts = self.source.nfa.has_assertions || !self.source.alphabet.own.look_arounds.words.is_empty();
        Some(match first == (Move::Stop { accepts: true }) {
            // Which path accepts, and so what the groups are, may still depend on the next symbol.
            true if asserts => Fate::Unknown,
            accepts if accepts || has_matched => Fate::Matched,
            _ => Fate::Failed,
        })
    }

    fn step(&mut self, state: usize, class: usize) -> Option<Move> {
        if self.cache.states(Automaton::Forward).transitions().cell(state, class) == Cell::UNKNOWN {
            // A look-around that the class does not decide makes a fork, whatever its test here gives.
            let cursor = &mut Cursor::new(Some(state), self.text.len());
            let text = Text { haystack: self.text, answers: None };
            (!self.cache.fill(Automaton::Forward, self.source, text, cursor, class)?).then_some(())?;
        }
        let transitions = self.cache.states(Automaton::Forward).transitions();
        let (edge, _) = transitions.edge(transitions.cell(state, class));
        let accepts = edge.accept.is_some();
        Some(match edge.target {
            _ if edge.forks => Move::Fork,
            Some(target) => Move::To { target, accepts },
            None => Move::Stop { accepts },
        })
    }

    fn loops_at(&mut self, state: usize, at: usize) -> Option<bool> {
        Some(
            self.step(state, self.source.alphabet.symbol(self.text, at).0)?
                == Move::To { target: state, accepts: false },
        )
    }

    /// The run over which `state` stays as it is. It passes a byte that leaves the loop too, if the next makes that count for
    /// nothing, as a space with no `E` after it does in `.*? END`.
    fn skip(&mut self, state: usize) -> Option<Option<Skip>> {
        let alphabet = self.source.alphabet;
        let row: Vec<Move> = (0..alphabet.class_count()).map(|class| self.step(state, class)).collect::<Option<_>>()?;
        let passes: Vec<bool> = row.iter().map(|&own| own == Move::To { target: state, accepts: false }).collect();
        let (mut firsts, mut seconds) = (alloc::vec![false; row.len()], alloc::vec![true; row.len()]);
        let narrow = if alphabet.own.decodes { alphabet.high_classes().start } else { row.len() };
        for (first, &own) in row[..narrow].iter().enumerate().filter(|(class, _)| !passes[*class]) {
            let Move::To { target, accepts: false } = own else { continue };
            if firsts.iter().filter(|&&is_first| is_first).count() == MAX_FIRSTS {
                return Some(None);
            }
            firsts[first] = true;
            for (second, is_second) in seconds.iter_mut().enumerate() {
                *is_second &= row[second] != Move::Fork && self.step(target, second)? == row[second];
            }
        }
        let has_pairs = firsts.contains(&true);
        let tables = [passes, firsts, seconds].map(|classes| {
            let has = |&byte: &u8| match byte {
                0x80.. if alphabet.own.decodes => classes[narrow..].iter().all(|&has| has),
                _ => classes[usize::from(alphabet.own.narrow[usize::from(byte)])],
            };
            Nibbles::of((0..=u8::MAX).filter(has)).0
        });
        Some(Some(if has_pairs {
            Skip::Pairs(Run::new(bytes_in(&[]), tables.as_flattened()), [tables[1], tables[2]])
        } else {
            Skip::Set(tables[0])
        }))
    }
}
