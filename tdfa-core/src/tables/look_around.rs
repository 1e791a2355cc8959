//! The table of a pattern's look-arounds, with an automaton for each body.

use super::nfa;
use super::words::{WordList, to_bytes};
use crate::alphabet::Alphabet;
use crate::determinize::{Automaton, Backlinks, Fork, StateId, determinize};
use crate::error::{Error, Origin};
use crate::expr::{Expr, LookAround, SymbolSet};
use crate::options::{Notation, Options};
use crate::tnfa::Tnfa;
use crate::util::{Budget, ByteSet};
use crate::{frequency, limits};
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::context::CONTEXTS;
use tdfa_runtime::table::look_around::{Cell, Header, LookArounds, SCRATCH_WORDS_PER_STATE, verdict_byte};

/// The steps of construction for the DFA of a body, and its states: for each TNFA state, and regardless. They are enough for a
/// list of words or a count, and give up on an explosion within a few milliseconds.
const STEPS: (usize, usize) = (400, 40_000);
const STATES: (usize, usize) = (2, 300);
/// After this many bodies that have none, the rest are not tried.
const MAX_FAILURES: usize = 16;
/// A run over this share of bytes is expected to go on for long, and is skipped by vectors.
const LONG_RUNS: f64 = 0.8;
/// A count with fewer turns left is read sooner than a vector routine is called.
const MIN_COUNTED: usize = 8;

/// The [`LookArounds`].
pub(super) fn write(
    arounds: &[LookAround],
    alphabet: &Alphabet,
    sets: &[SymbolSet],
    options: &Options,
    is_part: bool,
) -> Result<Vec<u8>, Error> {
    // In this notation, no path cuts another off.
    let unordered = &Options { notation: Notation::Tags, ..Options::default() };
    let tnfa = |body: &Expr, is_backward: bool| {
        let body = if is_backward { &body.reversed(true, sets) } else { body };
        Tnfa::of_part(body, sets, unordered).expect("the states of all bodies have been counted")
    };
    let mut words = vec![0; Header::WORDS * arounds.len()];
    let (mut failures, mut scratch_words) = (0, 0);
    for (index, &LookAround { is_behind, is_negated, ref body, is_counted, .. }) in arounds.iter().enumerate() {
        let (outwards, test) = (tnfa(body, is_behind), words.len());
        let scaled = |(for_each, regardless): (usize, usize)| for_each * outwards.states.len() + regardless;
        let read = if is_behind { &alphabet.mirrored() } else { alphabet };
        let is_tried = options.optimizations.determinization && failures < MAX_FAILURES;
        let dfa = is_tried
            .then(|| determinize(&outwards, read, &mut Budget::new(scaled(STEPS)).with_states(scaled(STATES))).ok());
        let dfa = dfa.flatten().map(|multipass| multipass.automaton);
        if let Some(dfa) = &dfa {
            let skips = options.optimizations.vectors;
            DfaWriter { dfa, alphabet, is_behind, skips, first_row: test + CONTEXTS, words: &mut words }.write();
        } else {
            failures += 1;
            scratch_words += SCRATCH_WORDS_PER_STATE * outwards.states.len();
            write_nfa(&outwards, alphabet, &mut words);
        }
        let sweep = is_counted.then_some(words.len());
        if is_counted {
            write_nfa(&tnfa(body, !is_behind), alphabet, &mut words);
        }
        let header = Header { is_behind, is_negated, has_dfa: dfa.is_some(), test, sweep };
        words[Header::WORDS * index..][..Header::WORDS].copy_from_slice(&header.to_words());
        if size_of_val(&words[..]) > 4 * limits::TABLE_BYTES {
            failures = MAX_FAILURES;
        }
    }
    if options.no_alloc && size_of::<u32>() * scratch_words > limits::NO_ALLOC_SCRATCH_BYTES {
        let cause = format!(
            "the look-arounds need more than the limit of {} bytes of working memory",
            limits::NO_ALLOC_SCRATCH_BYTES
        );
        return Err(Error::new(
            Origin::Whole,
            cause,
            "enable tdfa's feature `alloc`, or lower the counts in `{n,m}`, which matches less",
        ));
    }
    let verdicts = alphabet.verdicts.iter().flat_map(|verdicts| &verdicts.by_class);
    let verdicts: Vec<u8> = verdicts.copied().map(verdict_byte).collect();
    let has_counted = arounds.iter().any(|around| around.is_counted);
    debug_assert!(!(has_counted && is_part), "a count is kept in the answers");
    Ok(to_bytes(&LookArounds { has_counted, is_part, verdicts: &verdicts, words: WordList::new(&words).lend() }))
}

fn write_nfa(tnfa: &Tnfa, alphabet: &Alphabet, words: &mut Vec<u32>) {
    words.extend([tnfa.states.len() as u32, tnfa.starts[0].0]);
    let (states, bitmaps) = nfa::states(tnfa, alphabet, Some(words.len()));
    words.extend(states.into_iter().chain(bitmaps));
}

struct DfaWriter<'a> {
    dfa: &'a Automaton<Backlinks>,
    alphabet: &'a Alphabet,
    is_behind: bool,
    skips: bool,
    first_row: usize,
    words: &'a mut Vec<u32>,
}

impl DfaWriter<'_> {
    fn write(mut self) {
        let stride = self.alphabet.len() + 1;
        self.words.extend(self.dfa.starts.map(|start| self.entry(start).to_word()));
        self.words.resize(self.first_row + stride * self.dfa.states.len(), 0);
        // For the state after this one: the bytes of its count, and how many turns are left.
        let mut next_count = (ByteSet::EMPTY, 0);
        for (id, state) in self.dfa.states.iter().enumerate().rev() {
            let cells: Vec<Cell> = (0..state.edges.len()).map(|edge| self.cell(id, edge)).collect();
            let mut row: Vec<Cell> = state.columns.iter().map(|&edge| cells[edge as usize]).collect();
            let [own, next] = [id, id + 1].map(|id| Cell::Row(self.first_row + stride * id));
            let (looping, counting) = (self.bytes(&row, own, true), self.bytes(&row, next, false));
            next_count = (counting, 1 + if next_count.0 == counting { next_count.1 } else { 0 });
            let runs = [(own, looping, u32::MAX, 0), (next, counting, next_count.1 as u32, stride as u32)];
            for (cell, bytes, most, step) in runs {
                if self.skips && most as usize >= MIN_COUNTED && frequency::of_set(bytes) > LONG_RUNS {
                    let run = Cell::Run(self.words.len());
                    self.words.extend(
                        Nibbles::of(bytes.bytes()).0.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)),
                    );
                    self.words.extend([most, step]);
                    row[..self.alphabet.narrow.len()].iter_mut().filter(|own| **own == cell).for_each(|own| *own = run);
                }
            }
            let stored = &mut self.words[self.first_row + stride * id..][..stride];
            stored.iter_mut().zip(row).for_each(|(word, cell)| *word = cell.to_word());
        }
    }

    /// The bytes on which `row` has `cell`. Those of wide characters are among them only if they need `no_count`.
    fn bytes(&self, row: &[Cell], cell: Cell, no_count: bool) -> ByteSet {
        let takes = |class: usize| row[class] == cell;
        // A run backwards meets the end of a character before the byte that tells it.
        let passes_wide = no_count && (!self.is_behind || self.alphabet.passes_all_wide(takes));
        let high = if passes_wide { self.alphabet.undecoded_wide(takes) } else { ByteSet::EMPTY };
        (0..self.alphabet.narrow.len())
            .filter(|&class| takes(class))
            .fold(high, |all, class| all | self.alphabet.narrow[class])
    }

    /// The cell that goes to `target`.
    fn entry(&self, target: Option<StateId>) -> Cell {
        match target.map(StateId::index) {
            None => Cell::Over(false),
            Some(id) if self.dfa.states[id].edges.iter().all(|edge| edge.accept.is_some()) => Cell::Over(true),
            Some(id) => Cell::Row(self.first_row + (self.alphabet.len() + 1) * id),
        }
    }

    fn cell(&mut self, state: usize, edge: usize) -> Cell {
        let own = &self.dfa.states[state].edges[edge];
        let Some(Fork { around, ways }) = own.fork else {
            return if own.accept.is_some() { Cell::Over(true) } else { self.entry(own.target) };
        };
        let [fails, holds] = ways.map(|way| self.cell(state, way));
        if fails == holds {
            return holds;
        }
        self.words.extend([around as u32, fails.to_word(), holds.to_word()]);
        Cell::Fork(self.words.len() - 3)
    }
}
