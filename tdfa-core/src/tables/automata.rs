//! The tables of deterministic automata.

use super::tags;
use super::words::{WordList, to_bytes};
use crate::analysis::Analysis;
use crate::determinize::{Automaton, Backlink, Multipass, SequenceId, StateId};
use crate::registers::{Register, Tdfa, Value, topological_sort};
use crate::util::Interner;
use tdfa_runtime::table::multipass::{self, MultipassTdfa, Sequence};
use tdfa_runtime::table::registers::{Operation, OperationKind, RegisterTdfa};
use tdfa_runtime::table::tags::TagOutputs;
use tdfa_runtime::table::transitions::{Cell, Edge, Transitions};
use tdfa_runtime::table::words::optional_word;

/// The [`RegisterTdfa`].
pub(crate) fn registers(tdfa: &Tdfa) -> Vec<u8> {
    let spare = Register::new(tdfa.registers);
    let table = transitions(&tdfa.automaton, |operations, words| {
        for operation in topological_sort(operations, spare) {
            let mut push = |kind, source: Register| words.push(Operation::new(kind, source.0, operation.register.0).0);
            match operation.value {
                Value::Position => push(OperationKind::SetPosition, Register(0)),
                Value::Nil => push(OperationKind::SetNil, Register(0)),
                Value::Copy(source) => push(OperationKind::Copy, source),
                Value::Append(mut source, suffix) => {
                    for &nil in &tdfa.suffixes[suffix.index()] {
                        push(if nil { OperationKind::AppendNil } else { OperationKind::AppendPosition }, source);
                        source = operation.register;
                    }
                }
            }
        }
    });
    let finals: WordList = tdfa.finals.iter().map(|register| register.0).collect();
    to_bytes(&RegisterTdfa {
        transitions: Transitions::read(&table),
        registers: spare.index() + 1,
        finals: finals.lend(),
    })
}

/// The [`Transitions`] of an automaton that only tells where it accepts.
pub(crate) fn recognizer<Effect>(automaton: &Automaton<Effect>) -> Vec<u8> {
    transitions(automaton, |_, _| {})
}

/// The [`MultipassTdfa`].
pub(crate) fn multipass(multipass: &Multipass, analysis: &Analysis<'_>) -> Vec<u8> {
    let stored = |link: &Backlink| multipass::Backlink { origin: link.origin, sequence: link.tags.0 };
    let table = transitions(&multipass.automaton, |links, words| {
        let trivial =
            |(index, link): (usize, &Backlink)| link.origin as usize == index && link.tags == SequenceId::EMPTY;
        let step = if links.step.iter().enumerate().all(trivial) { &[] } else { &links.step[..] };
        if links.accept.is_some() || !step.is_empty() {
            words.extend_from_slice(&links.accept.as_ref().map(stored).unwrap_or_default().to_words());
            step.iter().for_each(|link| words.extend_from_slice(&stored(link).to_words()));
        }
    });
    let sequence = |number| match multipass.sequences.split_last(SequenceId::new(number)) {
        Some((prefix, last)) => Sequence { prefix: prefix.0, last }.to_words(),
        None => [0; Sequence::WORDS],
    };
    let sequences: WordList = (0..multipass.sequences.len()).flat_map(sequence).collect();
    to_bytes(&MultipassTdfa {
        transitions: Transitions::read(&table),
        sequences: sequences.lend(),
        outputs: TagOutputs::read(&tags::outputs(analysis)),
    })
}

/// The [`Transitions`], where `write_payload` says what an edge does.
fn transitions<Effect>(automaton: &Automaton<Effect>, write_payload: impl Fn(&Effect, &mut Vec<u32>)) -> Vec<u8> {
    let stride = automaton.states.first().map_or(0, |state| state.columns.len());
    let row = |state: Option<StateId>| state.map(|state| state.index() * stride);
    let mut cells = vec![0; automaton.states.len() * stride];
    let mut edges = EdgeList::default();
    let mut payload = Vec::new();
    for (id, state) in automaton.states.iter().enumerate() {
        let cell_of = state.edges.iter().map(|edge| {
            payload.clear();
            write_payload(&edge.effect, &mut payload);
            let ensures_match = !state.always_accepts
                && edge.target.is_some_and(|target| automaton.states[target.index()].always_accepts);
            match row(edge.target) {
                Some(target) if edge.accept.is_none() && !ensures_match && payload.is_empty() => Cell::plain(target),
                target => edges
                    .add(Edge { target, accept: edge.accept, ensures_match, payload_words: payload.len() }, &payload),
            }
        });
        let cell_of = &cell_of.collect::<Vec<Cell>>()[..];
        let (cells, columns, mut column) = (&mut cells[id * stride..], &*state.columns, 0);
        while column < stride {
            cells[column] = cell_of[columns[column] as usize].0;
            column += 1;
        }
    }
    to_bytes(&Transitions {
        starts: WordList::new(&automaton.starts.map(row).map(optional_word)).lend(),
        cells: WordList::new(&cells).lend(),
        edges: WordList::new(&edges.words).lend(),
    })
}

/// The edges of a table, with equal ones stored once.
#[derive(Default)]
struct EdgeList {
    words: Vec<u32>,
    distinct: Interner,
    indices: Vec<usize>,
}

impl EdgeList {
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
