//! The tables of deterministic automata.

use super::tags;
use super::words::{WordList, to_bytes};
use crate::alphabet::Alphabet;
use crate::analysis::Analysis;
use crate::determinize::{self, Automaton, Backlink, Backlinks, Fork, Multipass, SequenceId, State, StateId};
use crate::frequency;
use crate::registers::{Register, Tdfa, Value, is_idempotent, topological_sort};
use crate::util::{ByteSet, Interner, position_or_push};
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::multipass::{self, MultipassTdfa, Sequence};
use tdfa_runtime::table::registers::{Operation, OperationKind, RegisterTdfa};
use tdfa_runtime::table::results::Results;
use tdfa_runtime::table::tags::TagOutputs;
use tdfa_runtime::table::transitions::{Cell, Edge, Transitions};
use tdfa_runtime::table::words::optional_word;

/// In a subpattern or a look-around, a loop over this share of bytes is skipped by vectors. A shorter run is read sooner than
/// a routine is called.
const LONG_RUNS: f64 = 0.8;
/// The same in the DFAs of a search, where a loop is entered again after each stop. `.*` has this share, and `\S*` has not.
const LONGER_RUNS: f64 = 0.95;

/// The [`RegisterTdfa`].
pub(crate) fn registers(tdfa: &Tdfa, results: &[u8], analysis: &Analysis<'_>) -> Vec<u8> {
    let spare = Register::new(tdfa.registers);
    let table = transitions(
        (&tdfa.automaton.states, &tdfa.automaton.starts),
        skipping(analysis),
        |edge| is_idempotent(&edge.effect),
        |operations, words| {
            for operation in topological_sort(operations, spare) {
                let mut push =
                    |kind, source: Register| words.push(Operation::new(kind, source.0, operation.register.0).0);
                match operation.value {
                    Value::Position => push(OperationKind::SetPosition, Register(0)),
                    Value::Nil => push(OperationKind::SetNil, Register(0)),
                    Value::Copy(source) => push(OperationKind::Copy, source),
                    Value::Append(mut source, suffix) => {
                        for &nil in &tdfa.suffixes[suffix.index()].nils {
                            push(if nil { OperationKind::AppendNil } else { OperationKind::AppendPosition }, source);
                            source = operation.register;
                        }
                    }
                }
            }
        },
    );
    let finals: WordList = tdfa.finals.iter().map(|register| register.0).collect();
    to_bytes(&RegisterTdfa {
        transitions: Transitions::read(&table),
        registers: spare.index() + 1,
        finals: finals.lend(),
        results: Results::read(results),
    })
}

/// The [`Transitions`] of an automaton that only tells where it accepts.
pub(crate) fn recognizer(automaton: &Automaton<Backlinks>, analysis: &Analysis<'_>) -> Vec<u8> {
    let skipping = skipping(analysis).map(|own| Skipping { least_share: LONGER_RUNS, may_go_back: true, ..own });
    let states: Vec<_> = automaton.states.iter().map(|state| state.map(|edge| edge.bare())).collect();
    transitions((&states, &automaton.starts), skipping, |_| true, |_, _| {})
}

/// The [`Transitions`] of the bodies of look-arounds. Their loops are skipped if there is an `alphabet`.
pub(super) fn bodies(states: &[State<()>], starts: &[Option<StateId>], alphabet: Option<&Alphabet>) -> Vec<u8> {
    let skipping = alphabet.map(|alphabet| Skipping { alphabet, least_share: LONG_RUNS, may_go_back: true });
    transitions((states, starts), skipping, |_| true, |_, _| {})
}

/// The [`MultipassTdfa`].
pub(crate) fn multipass(multipass: &Multipass, results: &[u8], analysis: &Analysis<'_>) -> Vec<u8> {
    let stored = |link: &Backlink| multipass::Backlink { origin: link.origin, sequence: link.tags.0 };
    let keeps_origins = |links: &Backlinks| {
        links
            .step
            .iter()
            .enumerate()
            .all(|(index, link)| link.origin as usize == index && link.tags == SequenceId::EMPTY)
    };
    let table = transitions(
        (&multipass.automaton.states, &multipass.automaton.starts),
        skipping(analysis),
        |edge| keeps_origins(&edge.effect),
        |links, words| {
            let step = if keeps_origins(links) { &[] } else { &links.step[..] };
            if links.accept.is_some() || !step.is_empty() {
                words.extend_from_slice(&links.accept.as_ref().map(stored).unwrap_or_default().to_words());
                step.iter().for_each(|link| words.extend_from_slice(&stored(link).to_words()));
            }
        },
    );
    let sequence = |number| match multipass.sequences.split_last(SequenceId::new(number)) {
        Some((prefix, last)) => Sequence { prefix: prefix.0, last }.to_words(),
        None => [0; Sequence::WORDS],
    };
    let sequences: WordList = (0..multipass.sequences.len()).flat_map(sequence).collect();
    to_bytes(&MultipassTdfa {
        transitions: Transitions::read(&table),
        sequences: sequences.lend(),
        outputs: TagOutputs::read(&tags::outputs(analysis)),
        results: Results::read(results),
    })
}

/// The [`Transitions`] of a subpattern, whose edges name the state of their deferred paths.
pub(crate) fn subpattern(automaton: &Automaton<Option<StateId>>, alphabet: &Alphabet) -> Vec<u8> {
    let row = |state: &StateId| (state.index() * Cell::BYTES * (alphabet.len() + 1)) as u32;
    transitions(
        (&automaton.states, &automaton.starts),
        Some(Skipping { alphabet, least_share: LONG_RUNS, may_go_back: false }),
        |edge| edge.accept.is_none(),
        |deferred, words| words.extend(deferred.iter().map(row)),
    )
}

/// How to skip loops by vectors.
#[derive(Clone, Copy)]
struct Skipping<'a> {
    alphabet: &'a Alphabet,
    /// The share of all bytes that a loop must pass.
    least_share: f64,
    /// Going back, a run meets the end of a character before the byte that tells its class.
    may_go_back: bool,
}

fn skipping<'a>(analysis: &'a Analysis<'_>) -> Option<Skipping<'a>> {
    let skipping = Skipping { alphabet: &analysis.alphabet, least_share: 0.0, may_go_back: false };
    analysis.options.optimizations.vectors.then_some(skipping)
}

impl Skipping<'_> {
    /// The bytes on which `state` takes `edge`, or one that is equal to it, if they are worth skipping.
    fn run<Effect: PartialEq>(self, state: &State<Effect>, edge: &determinize::Edge<Effect>) -> Option<ByteSet> {
        let equal: Vec<bool> = state.edges.iter().map(|other| other == edge).collect();
        let takes = |class: usize| equal[state.columns[class] as usize];
        let passes_wide = !self.may_go_back || self.alphabet.passes_all_wide(takes);
        let high = if passes_wide { self.alphabet.undecoded_wide(takes) } else { ByteSet::EMPTY };
        let narrow = self.alphabet.narrow.iter().enumerate().filter(|(class, _)| takes(*class));
        Some(narrow.fold(high, |all, (_, &bytes)| all | bytes))
            .filter(|&bytes| frequency::of_set(bytes) > self.least_share)
    }
}

/// The [`Transitions`]. `only_last_counts` tells whether an edge need not be seen each time that it is taken, and
/// `write_payload` says what it does.
fn transitions<Effect: PartialEq>(
    (states, starts): (&[State<Effect>], &[Option<StateId>]),
    skipping: Option<Skipping<'_>>,
    only_last_counts: impl Fn(&determinize::Edge<Effect>) -> bool,
    write_payload: impl Fn(&Effect, &mut Vec<u32>),
) -> Vec<u8> {
    let stride = states.first().map_or(0, |state| state.columns.len());
    let row = |state: Option<StateId>| state.map(|state| state.index() * Cell::BYTES * stride);
    let mut cells = vec![0; states.len() * stride];
    let mut edges = EdgeList::default();
    // These come first, so that a walk knows them without reading them.
    let stops = [None, Some(0)].map(|accept| edges.add(Edge { accept, ..Edge::FAILS }, &[]));
    debug_assert_eq!(stops, [Cell::FAILS, Cell::ENDS]);
    let mut payload = Vec::new();
    for (id, state) in states.iter().enumerate() {
        let cell_of = state.edges.iter().map(|edge| {
            payload.clear();
            write_payload(&edge.effect, &mut payload);
            let ensures_match =
                !state.always_accepts && edge.target.is_some_and(|target| states[target.index()].always_accepts);
            let is_skipped = edge.target == Some(StateId::new(id)) && only_last_counts(edge);
            let run = skipping
                .filter(|_| is_skipped)
                .and_then(|skipping| skipping.run(state, edge))
                .map(|bytes| edges.run(bytes));
            let fits_a_cell = edge.accept.is_none_or(|rule| rule == 0 && only_last_counts(edge));
            match row(edge.target) {
                Some(target) if fits_a_cell && !ensures_match && run.is_none() && payload.is_empty() => {
                    Cell::to(target, edge.accept.is_some())
                }
                target => edges.add(
                    Edge {
                        target,
                        accept: edge.accept,
                        run,
                        ensures_match,
                        forks: false,
                        payload_words: payload.len(),
                    },
                    &payload,
                ),
            }
        });
        let cell_of = &mut cell_of.collect::<Vec<Cell>>()[..];
        for (index, _) in state.edges.iter().enumerate().filter(|(_, edge)| edge.fork.is_some()) {
            cell_of[index] = edges.fork(index, &state.edges, cell_of);
        }
        let (cells, columns, mut column) = (&mut cells[id * stride..], &*state.columns, 0);
        while column < stride {
            cells[column] = cell_of[columns[column] as usize].0;
            column += 1;
        }
    }
    to_bytes(&Transitions {
        starts: starts.iter().map(|&start| optional_word(row(start))).collect::<WordList>().lend(),
        cells: WordList::new(&cells).lend(),
        edges: WordList::new(&edges.words).lend(),
        runs: &edges.runs.iter().map(|bytes| Nibbles::of(bytes.bytes()).0).collect::<Vec<_>>(),
    })
}

/// The edges of a table, with equal ones stored once.
#[derive(Default)]
struct EdgeList {
    words: Vec<u32>,
    distinct: Interner,
    indices: Vec<usize>,
    runs: Vec<ByteSet>,
}

impl EdgeList {
    fn run(&mut self, bytes: ByteSet) -> usize {
        position_or_push(&mut self.runs, bytes)
    }

    /// The cell of one of a state's `edges`, where those that are not forks have `cells`.
    fn fork<Effect>(&mut self, index: usize, edges: &[determinize::Edge<Effect>], cells: &[Cell]) -> Cell {
        let Some(Fork { around, ways }) = edges[index].fork else { return cells[index] };
        match ways.map(|way| self.fork(way, edges, cells)) {
            [fails, holds] if fails == holds => holds,
            [fails, holds] => self.add(Edge::FORK, &[around as u32, fails.0, holds.0]),
        }
    }

    fn add(&mut self, edge: Edge, payload: &[u32]) -> Cell {
        let start = self.words.len();
        self.words.extend_from_slice(&edge.to_words());
        self.words.extend_from_slice(payload);
        let (number, new) = self.distinct.intern(&self.words[start..]);
        if new {
            self.indices.push(start);
        } else {
            self.words.truncate(start);
        }
        Cell::with_edge(self.indices[number])
    }
}
