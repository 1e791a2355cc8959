//! A TDFA with registers, run from tables.

use super::outcome::{Outcome, report};
use super::walk::{Event, FORWARDS, Walker};
use crate::call::{Attempt, Call};
use crate::offset::NIL;
use crate::search::program::TableEngine;
use crate::table::alphabet::Alphabet;
use crate::table::registers::{Operation, OperationKind, RegisterTdfa};

/// The engine.
pub struct Registers<'a> {
    /// The pattern's classes.
    pub alphabet: &'a Alphabet<'a>,
    /// Its automaton.
    pub tdfa: RegisterTdfa<'a>,
}

impl TableEngine for Registers<'_> {
    fn attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        let (alphabet, RegisterTdfa { transitions, registers, finals, results }) = (self.alphabet, &self.tdfa);
        let walker = Walker { table: transitions, alphabet, haystack, answers: call.answers };
        let (mut cursor, any) = (walker.start::<FORWARDS>(0, start), call.wants_fact());
        report(results, *registers, start, call, &mut |tagged| -> Outcome {
            let Some((offsets, record)) = tagged else {
                let _complete = walker.recognize::<FORWARDS>(&mut cursor, NIL, any);
                return cursor.outcome();
            };
            let (tags, registers) = offsets.split_at_mut(results.tags);
            let _complete = walker.walk::<FORWARDS>(&mut cursor, NIL, false, |Event { payload, position, .. }| {
                for index in payload {
                    let operation = Operation(transitions.edges.word(index));
                    registers[operation.destination()] = match operation.kind() {
                        OperationKind::SetPosition => position,
                        OperationKind::SetNil => NIL,
                        OperationKind::Copy => registers[operation.source()],
                        OperationKind::AppendPosition => record.append(registers[operation.source()], position),
                        OperationKind::AppendNil => record.append(registers[operation.source()], NIL),
                    };
                }
            });
            tags.iter_mut().enumerate().for_each(|(index, tag)| *tag = registers[finals.get(index)]);
            cursor.outcome()
        })
    }
}
