//! The table of a pattern's look-arounds, with an automaton for each body.

use super::words::{WordList, to_bytes};
use super::{automata, nfa};
use crate::alphabet::Alphabet;
use crate::determinize::{Automaton, Backlinks, Edge, State, StateId, determinize};
use crate::error::{Error, Origin};
use crate::expr::{Expr, LookAround, SymbolSet};
use crate::limits;
use crate::options::{Notation, Options};
use crate::tnfa::Tnfa;
use crate::util::Budget;
use tdfa_runtime::table::context::CONTEXTS;
use tdfa_runtime::table::look_around::{Header, LookArounds, SCRATCH_WORDS_PER_STATE, verdict_byte};
use tdfa_runtime::table::transitions::{Cell, Transitions};

/// The steps of construction for the DFA of a body, and its states: for each TNFA state, and regardless. They are enough for a
/// list of words or a count, and give up on an explosion within a few milliseconds.
const STEPS: (usize, usize) = (400, 40_000);
const STATES: (usize, usize) = (2, 300);
/// After this many bodies that have none, the rest are not tried.
const MAX_FAILURES: usize = 16;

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
    let mut bodies = Bodies::default();
    let (mut failures, mut scratch_words) = (0, 0);
    for (index, &LookAround { is_behind, is_negated, ref body, is_counted, .. }) in arounds.iter().enumerate() {
        let (outwards, mut test) = (tnfa(body, is_behind), words.len());
        let scaled = |(for_each, regardless): (usize, usize)| for_each * outwards.states.len() + regardless;
        let read = if is_behind { &alphabet.mirrored() } else { alphabet };
        let is_tried = options.optimizations.determinization && failures < MAX_FAILURES;
        let dfa = is_tried
            .then(|| determinize(&outwards, read, &mut Budget::new(scaled(STEPS)).with_states(scaled(STATES))).ok());
        let dfa = dfa.flatten().map(|multipass| multipass.automaton);
        if let Some(dfa) = &dfa {
            test = bodies.add(dfa);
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
        if size_of_val(&words[..]) + Cell::BYTES * bodies.states.len() * (alphabet.len() + 1) > 4 * limits::TABLE_BYTES
        {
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
    let dfas = automata::bodies(&bodies.states, &bodies.starts, options.optimizations.vectors.then_some(alphabet));
    let dfas = Transitions::read(&dfas);
    Ok(to_bytes(&LookArounds { has_counted, is_part, verdicts: &verdicts, dfas, words: WordList::new(&words).lend() }))
}

fn write_nfa(tnfa: &Tnfa, alphabet: &Alphabet, words: &mut Vec<u32>) {
    words.extend([tnfa.states.len() as u32, tnfa.starts[0].0]);
    let (states, bitmaps) = nfa::states(tnfa, alphabet, Some(words.len()));
    words.extend(states.into_iter().chain(bitmaps));
}

/// The DFAs of all bodies, as one automaton with several sets of starts.
#[derive(Default)]
struct Bodies {
    states: Vec<State<()>>,
    starts: Vec<Option<StateId>>,
}

impl Bodies {
    /// Adds a DFA that stops as soon as it is certain to match, and gives its index.
    fn add(&mut self, dfa: &Automaton<Backlinks>) -> usize {
        let first = self.states.len();
        let moved = |state: Option<StateId>| state.map(|state| StateId::new(first + state.index()));
        let is_certain = |state: StateId| dfa.states[state.index()].edges.iter().all(|edge| edge.accept.is_some());
        let edge = |edge: &Edge<_>| match edge.accept.is_some() || edge.target.is_some_and(is_certain) {
            true => Edge::new(None, Some(0), ()),
            false => Edge { target: moved(edge.target), ..edge.bare() },
        };
        self.states.extend(dfa.states.iter().map(|state| state.map(edge)));
        self.starts.extend(dfa.starts.map(moved));
        self.starts.len() / CONTEXTS - 1
    }
}
