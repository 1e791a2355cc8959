//! A TDFA with registers, run from tables.

use super::attempt::{Attempt, CAPTURES};
use super::scratch::Offsets;
use super::transitions::Event;
use crate::offset::NIL;
use crate::record::interface::Record;
use crate::table::alphabet::Alphabet;
use crate::table::registers::{Operation, OperationKind, RegisterTdfa};

impl RegisterTdfa<'_> {
    /// Matches at `start`.
    pub(crate) fn run<const MODE: u8, Registers: Offsets>(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        start: usize,
        tags: &mut [usize],
        record: &mut impl Record,
    ) -> Attempt {
        if MODE != CAPTURES {
            return self.transitions.run(MODE, alphabet, haystack, start, |_| {});
        }
        let mut registers = Registers::nil(self.registers);
        let registers = registers.as_mut();
        record.restart();
        let accept = self.transitions.run(MODE, alphabet, haystack, start, |Event { payload, position, .. }| {
            for index in payload {
                let operation = Operation(self.transitions.edges.word(index));
                registers[operation.destination()] = match operation.kind() {
                    OperationKind::SetPosition => position,
                    OperationKind::SetNil => NIL,
                    OperationKind::Copy => registers[operation.source()],
                    OperationKind::AppendPosition => record.append(registers[operation.source()], position),
                    OperationKind::AppendNil => record.append(registers[operation.source()], NIL),
                };
            }
        })?;
        for (index, tag) in tags.iter_mut().enumerate() {
            *tag = registers[self.finals.get(index)];
        }
        Ok(accept)
    }
}
