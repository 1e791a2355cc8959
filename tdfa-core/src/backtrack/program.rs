//! The instructions of a backtracker.

use crate::util::ByteSet;
use std::ops::Range;

/// A place in the code, which is also the site of the choices that resume there. The start is label 0.
pub type Label = usize;

/// A matcher that tries one path after another.
#[derive(Clone, Debug)]
pub struct Backtracker {
    /// In order. A path that runs past the last has matched.
    pub instructions: Vec<Instruction>,
    /// The number of loops that remember where they have been tried.
    pub loops: usize,
    /// Bitmaps of classes.
    pub bitmaps: Vec<Vec<u32>>,
    /// The arguments of the runtime's `Subpattern::read` for each subpattern.
    pub subpatterns: Vec<[Vec<u8>; 3]>,
}

impl Backtracker {
    /// Whether it ever goes back. If not, it is one pass that cannot give up, and needs nothing behind it.
    pub fn goes_back(&self) -> bool {
        use Instruction::*;
        let goes_back = |step: &Instruction| match step {
            Choice { other_guard, .. } => other_guard.is_some(),
            Tag { undo, .. } => *undo,
            Rewind(_) | GiveBack { .. } | Lazy { .. } | Subpattern { .. } => true,
            Label(_) | Jump(_) | Sure | Chain { .. } | Look(_) | Around(_) | Unset(_) | Greedy { .. } => false,
        };
        self.instructions.iter().any(goes_back)
    }

    /// The bytes that a chain or a guard can pass before its last.
    pub(crate) fn chained_bytes(&self) -> ByteSet {
        let before_last = |sets: &[ByteSet]| sets.iter().rev().skip(1).fold(ByteSet::EMPTY, |all, &set| all | set);
        let of_guard = |guard: &Guard| if let Guard::Chain(sets) = guard { before_last(sets) } else { ByteSet::EMPTY };
        let of_step = |step: &Instruction| match step {
            Instruction::Chain { bytes, .. } => before_last(bytes),
            Instruction::Choice { guard, other_guard, .. } => {
                of_guard(guard) | other_guard.as_ref().map_or(ByteSet::EMPTY, of_guard)
            }
            Instruction::GiveBack { guard, .. } | Instruction::Lazy { guard, .. } => of_guard(guard),
            _ => ByteSet::EMPTY,
        };
        self.instructions.iter().fold(ByteSet::EMPTY, |all, step| all | of_step(step))
    }

    /// Whether every path ends with a chain, and so has not looked at what follows its match.
    pub fn ends_with_chain(&self) -> bool {
        let last = self.instructions.iter().rfind(|step| !matches!(step, Instruction::Tag { .. }));
        matches!(last, Some(Instruction::Chain { .. }))
    }
}

/// One step. Where it cannot be taken, the path fails and the last choice is resumed.
#[derive(Clone, Debug)]
pub enum Instruction {
    /// Marks a place.
    Label(Label),
    /// Goes to a place.
    Jump(Label),
    /// Passes a fixed number of symbols, which in ASCII is a fixed number of bytes.
    Chain {
        /// The set of each byte.
        bytes: Vec<ByteSet>,
        /// If wide characters may stand for some of the bytes: the words of a bitmap, and those of all the symbols in a row.
        wide: Option<(usize, usize)>,
    },
    /// The rest cannot fail, so a call that wants only the fact is over.
    Sure,
    /// Tests the assertion with this truth table.
    Look(u64),
    /// Tests the look-around with this index.
    Around(usize),
    /// Goes back to the position in this tag, after a trailing look-ahead.
    Rewind(usize),
    /// Writes the position to a tag.
    Tag {
        /// The tag.
        tag: usize,
        /// It may hold an earlier iteration's value, which has to be restored if the path fails.
        undo: bool,
    },
    /// Sets tags to nil, which a path that has failed may have written.
    Unset(Range<usize>),
    /// Goes on, unless the guard fails, and otherwise to `other`.
    Choice {
        /// Passes wherever going on can match.
        guard: Guard,
        /// The way that is not preferred.
        other: Label,
        /// Passes wherever `other` can match too, so that a choice is left. `None` if that is nowhere.
        other_guard: Option<Guard>,
    },
    /// Passes as many symbols as it can.
    Greedy {
        /// What it passes.
        symbols: Symbols,
        /// The fewest.
        min: usize,
        /// The most.
        max: Option<usize>,
    },
    /// After a `Greedy` with a `min` of at most one: gives its symbols back until the guard passes.
    GiveBack {
        /// Where to give back more.
        label: Label,
        /// The `min` of the `Greedy`.
        min: usize,
        /// A symbol may have several bytes.
        wide: bool,
        /// The run can be longer than a chain, so its bytes count as work.
        reads_far: bool,
        /// Passes wherever going on can match.
        guard: Guard,
        /// The bytes at which the guard fails, if it is worth skipping them by vectors.
        skipped: Option<ByteSet>,
        /// The number of the loop, if it remembers where it has been tried.
        memory: Option<usize>,
    },
    /// Passes as few symbols as lets the guard pass.
    Lazy {
        /// Where to pass more.
        label: Label,
        /// What it passes.
        symbols: Symbols,
        /// Those of them at which the guard fails, if there are any to skip by vectors.
        skipped: Option<ByteSet>,
        /// The most.
        max: Option<usize>,
        /// Passes wherever going on can match.
        guard: Guard,
        /// The number of the loop, if it remembers where it has been tried.
        memory: Option<usize>,
    },
    /// Goes on from the most preferred end of a subpattern.
    Subpattern {
        /// Where to look for the next end.
        label: Label,
        /// Which one.
        index: usize,
    },
}

/// A set of symbols.
#[derive(Clone, Debug)]
pub struct Symbols {
    /// The bytes that can be passed without decoding.
    pub bytes: ByteSet,
    /// The bitmap of its classes, if it has wide characters that are not among those.
    pub bitmap: Option<usize>,
}

/// A test on what is at the position, which does not move it.
#[derive(Clone, Debug)]
pub enum Guard {
    /// It always passes.
    Always,
    /// It tests the next byte.
    Byte {
        /// Those that pass.
        bytes: ByteSet,
        /// The end of the input passes.
        at_end: bool,
    },
    /// It tests several, each against its own set.
    Chain(Vec<ByteSet>),
}
