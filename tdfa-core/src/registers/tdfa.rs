//! A TDFA with registers.

use crate::determinize::Automaton;
use crate::util::id;
use std::ops::Range;

id!(
    /// A register. All start as nil, which is also the empty history.
    pub Register
);
id!(
    /// A string of positions and nils to append to a history.
    pub SuffixId
);

/// The right-hand side of a register operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// The position before the symbol.
    Position,
    /// No position.
    Nil,
    /// Another register.
    Copy(Register),
    /// The history in a register, and then a suffix.
    Append(Register, SuffixId),
}

/// A register operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Operation {
    /// The register that is written.
    pub register: Register,
    /// What is written to it.
    pub value: Value,
}

/// A TDFA with registers. The operations of an edge happen at once: all read before any writes.
#[derive(Clone)]
pub(crate) struct Tdfa {
    pub automaton: Automaton<Vec<Operation>>,
    pub registers: usize,
    /// The final register of each tag.
    pub finals: Vec<Register>,
    pub rule_tags: Vec<Range<usize>>,
    pub suffixes: Vec<Suffix>,
}

impl Value {
    #[inline(always)]
    pub(crate) fn source(self) -> Option<Register> {
        match self {
            Self::Copy(source) | Self::Append(source, _) => Some(source),
            Self::Position | Self::Nil => None,
        }
    }
}

impl Tdfa {
    pub fn operations(&self) -> usize {
        self.automaton.edges().map(|edge| edge.effect.len()).sum()
    }

    pub fn finals_of(&self, rule: usize) -> &[Register] {
        &self.finals[self.rule_tags[rule].clone()]
    }
}

/// Whether running `operations` twice leaves the same registers as running them only the second time.
pub(crate) fn is_idempotent(operations: &[Operation]) -> bool {
    operations.iter().all(|operation| match operation.value {
        Value::Position | Value::Nil => true,
        Value::Copy(source) => operations.iter().all(|other| other.register != source),
        Value::Append(..) => false,
    })
}

/// What one operation appends to a history.
#[derive(Clone, Debug)]
pub struct Suffix {
    /// The tag whose history it is.
    pub tag: usize,
    /// For each value, whether it is nil. The others are the position.
    pub nils: Vec<bool>,
}
