//! A TDFA with registers.

use super::results::Results;
use super::transitions::Transitions;
use super::words::{Words, table};

table! {
    /// The payload of an edge is a list of [`Operation`]s, in the order in which to run them.
    RegisterTdfa {
        /// Its states and edges.
        transitions: Transitions<'a>,
        /// The number of registers.
        registers: usize,
        /// The final register of each tag.
        finals: Words<'a>,
        /// What a call gets of the tags.
        results: Results<'a>,
    }
}

/// What an operation writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperationKind {
    /// The position before the symbol.
    SetPosition,
    /// No position.
    SetNil,
    /// The source.
    Copy,
    /// The history in the source, and then the position.
    AppendPosition,
    /// The history in the source, and then nil.
    AppendNil,
}

/// A register operation.
///
/// ```text
/// kind (4) | source (14) | destination (14)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operation(pub u32);

impl Operation {
    const REGISTER_BITS: u32 = 14;
    /// The registers that an operation can name.
    pub const REGISTERS: usize = 1 << Self::REGISTER_BITS;

    /// Packs the three.
    #[inline(always)]
    pub fn new(kind: OperationKind, source: u32, destination: u32) -> Self {
        Self(((kind as u32) << Self::REGISTER_BITS | source) << Self::REGISTER_BITS | destination)
    }

    /// What is written.
    #[inline(always)]
    pub fn kind(self) -> OperationKind {
        use OperationKind::*;
        match self.0 >> (2 * Self::REGISTER_BITS) {
            kind if kind == SetPosition as u32 => SetPosition,
            kind if kind == SetNil as u32 => SetNil,
            kind if kind == Copy as u32 => Copy,
            kind if kind == AppendPosition as u32 => AppendPosition,
            _ => AppendNil,
        }
    }

    /// The register that is read, if the kind reads one.
    #[inline(always)]
    pub fn source(self) -> usize {
        (self.0 >> Self::REGISTER_BITS) as usize % Self::REGISTERS
    }

    /// The register that is written.
    #[inline(always)]
    pub fn destination(self) -> usize {
        self.0 as usize % Self::REGISTERS
    }
}
