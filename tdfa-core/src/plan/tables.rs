//! The runtime's `Transitions`, for a TDFA with registers or with backlinks.

use super::blob::{Blob, FLAG, NONE, tag_write};
use crate::determinize::{Backlink, Multipass, SequenceId};
use crate::engine::Input;
use crate::registers::topological_sort;
use crate::tdfa::{Automaton, Register, StateId, Tdfa, Value};
use crate::util::Interner;

pub(super) fn registers(tdfa: &Tdfa) -> Vec<u8> {
    let blob = transitions(&tdfa.automaton, |operations, words| {
        for operation in topological_sort(operations, Register::new(tdfa.registers)) {
            let mut push = |kind: u32, source: Register| words.push(kind << 28 | source.0 << 14 | operation.register.0);
            match operation.value {
                Value::Position => push(0, Register(0)),
                Value::Nil => push(1, Register(0)),
                Value::Copy(source) => push(2, source),
                Value::Append(mut source, suffix) => {
                    for &nil in &tdfa.suffixes[suffix.index()] {
                        push(3 + u32::from(nil), std::mem::replace(&mut source, operation.register));
                    }
                }
            }
        }
    });
    blob.words(&tdfa.finals.iter().map(|register| register.0).collect::<Vec<_>>()).0
}

/// Only where the automaton accepts.
pub(super) fn recognizer<Effect>(automaton: &Automaton<Effect>) -> Vec<u8> {
    transitions(automaton, |_, _| {}).0
}

pub(super) fn multipass(multipass: &Multipass, input: &Input<'_>) -> Vec<u8> {
    let blob = transitions(&multipass.automaton, |links, words| {
        let trivial =
            |(index, link): (usize, &Backlink)| link.origin as usize == index && link.tags == SequenceId::EMPTY;
        let step = if links.step.iter().enumerate().all(trivial) { &[] } else { &links.step[..] };
        if links.accept.is_some() || !step.is_empty() {
            let accept = links.accept.unwrap_or(Backlink { origin: 0, tags: SequenceId::EMPTY });
            for link in [accept].iter().chain(step) {
                words.extend_from_slice(&[link.origin, link.tags.0]);
            }
        }
    });
    let node = |id| match multipass.sequences.split_last(SequenceId::new(id)) {
        Some((prefix, write)) => [prefix.0, tag_write(write)[0], tag_write(write)[1]],
        None => [0; 3],
    };
    blob.words(&(0..multipass.sequences.len()).flat_map(node).collect::<Vec<_>>()).harvest(input).0
}

/// `payload` writes what an edge does. An edge that only moves on needs no record.
fn transitions<Effect>(automaton: &Automaton<Effect>, payload: impl Fn(&Effect, &mut Vec<u32>)) -> Blob {
    let stride = automaton.states.first().map_or(0, |state| state.columns.len());
    let row = |state: Option<StateId>| state.map_or(NONE, |state| (state.index() * stride) as u32);
    let mut cells = vec![0; automaton.states.len() * stride];
    let (mut records, mut distinct, mut offsets) = (Vec::new(), Interner::new(), Vec::new());
    let mut record = Vec::new();
    for (id, state) in automaton.states.iter().enumerate() {
        let entries = state.edges.iter().map(|edge| {
            let becomes_sure = !state.sure && edge.target.is_some_and(|target| automaton.states[target.index()].sure);
            record.clear();
            record.extend_from_slice(&[row(edge.target), edge.accept.map_or(NONE, |rule| rule as u32), 0]);
            payload(&edge.effect, &mut record);
            if edge.target.is_some() && edge.accept.is_none() && !becomes_sure && record.len() == 3 {
                return record[0];
            }
            record[2] = (record.len() as u32 - 3) | if becomes_sure { FLAG } else { 0 };
            let (number, new) = distinct.intern(&record);
            if new {
                offsets.push(records.len() as u32);
                records.extend_from_slice(&record);
            }
            FLAG | offsets[number]
        });
        let entries = &entries.collect::<Vec<u32>>()[..];
        let (cells, columns, mut column) = (&mut cells[id * stride..], &*state.columns, 0);
        while column < stride {
            cells[column] = entries[columns[column] as usize];
            column += 1;
        }
    }
    Blob::default().words(&automaton.starts.map(row)).words(&cells).words(&records)
}
