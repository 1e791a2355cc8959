//! The compiler's result, as plain data for the emitter and for the runtime's executors.

use crate::backtrack::Backtracker;
use crate::code::Code;
pub use crate::determinize::StateId;
pub use crate::fixed_tags::SlotValue;
pub use crate::registers::{Operation, Register, SuffixId, Value};
pub use crate::syntax::Group;
pub use crate::tables::nfa::Scratch;
pub use crate::util::ByteSet;

/// A compiled pattern, or set of lexer rules.
#[derive(Clone, Debug)]
pub struct Plan {
    /// One for each pattern.
    pub rules: Vec<RuleLayout>,
    /// The number of tags that the matcher reports.
    pub tags: usize,
    /// A rule ends with a look-ahead of any length.
    pub trails: bool,
    /// A match has a history or a derivation, and so holds a buffer.
    pub keeps_record: bool,
    /// The tables have a TNFA.
    pub has_nfa: bool,
    /// What matches at a given start.
    pub engine: Engine,
    /// The matcher, if it is to be written out as code.
    pub code: Option<Box<Code>>,
    /// The matcher, if it backtracks.
    pub backtracker: Option<Box<Backtracker>>,
    /// States are built at run time, and need somewhere to be kept.
    pub has_caches: bool,
    /// The arguments of the runtime's `Tables::read`: the classes, the atoms and the automata.
    pub tables: [Vec<u8>; 3],
    /// The TNFA for input that arrives in parts, unless the tables have one. Only a program that has such input links it.
    pub watched_nfa: Vec<u8>,
    /// The registers that the matcher needs if it runs from tables, or the offsets of a backtracker's loops.
    pub table_registers: usize,
    /// The memory for simulating the TNFA, if the tables have one.
    pub scratch: Scratch,
    /// Why `auto` did not make a TDFA as code, if the pattern is the reason.
    pub obstacle: Option<Obstacle>,
    /// Sizes, for documentation and tests.
    pub stats: Stats,
}

/// What keeps a pattern from being a TDFA as code.
#[derive(Clone, Debug)]
pub struct Obstacle {
    /// Completes "a TDFA would need ...".
    pub need: String,
    /// The repetition that does most to multiply the states, and where it is. It holds the user's text.
    pub part: Option<String>,
}

impl Plan {
    /// How the pattern runs, in a sentence that holds none of its text.
    pub fn how_it_runs(&self) -> &'static str {
        match (self.engine, self.has_caches) {
            (Engine::Registers, _) => "TDFA with registers, as code",
            (Engine::Backtracking, true) => {
                "backtracking code, nearly as fast as a TDFA; on hard text, states built at run time"
            }
            (Engine::Backtracking, false) => {
                "backtracking code, nearly as fast as a TDFA; on hard text, TNFA simulation"
            }
            (Engine::Tables, _) => "TDFA with registers, as tables, several times slower than code",
            (Engine::Multipass, _) => "multi-pass TDFA, several times slower than code",
            (Engine::Lazy, _) => "multi-pass TDFA with states built at run time, several times slower than code",
            (Engine::Nfa, _) => "TNFA simulation, far slower than code",
        }
    }
}

/// What one pattern reports.
#[derive(Clone, Debug)]
pub struct RuleLayout {
    /// The number of numbered tags, whose slots come first.
    pub numbered_tags: usize,
    /// The capturing groups in order, without the whole match.
    pub groups: Vec<Group>,
    /// How to compute each slot of the result.
    pub slots: Vec<SlotValue>,
    /// For each slot, whether it has a history.
    pub multi_valued: Vec<bool>,
    /// Whether it can match the empty string, if its assertions hold.
    pub nullable: bool,
    /// If it can never win, the earlier rules that win in its place.
    pub hidden_by: Option<Vec<usize>>,
}

/// The ways to match at a given start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// A TDFA with registers, as code.
    Registers,
    /// A TDFA with registers, as tables.
    Tables,
    /// A multi-pass TDFA.
    Multipass,
    /// TNFA simulation.
    Nfa,
    /// Code that backtracks, with `Lazy` or `Nfa` behind it.
    Backtracking,
    /// A multi-pass TDFA that is built at run time.
    Lazy,
}

/// The sizes of a plan's automata.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    /// States of the TNFA.
    pub tnfa_states: usize,
    /// States of the automaton that runs.
    pub states: usize,
    /// Its registers.
    pub registers: usize,
    /// Its register operations.
    pub operations: usize,
}

impl RuleLayout {
    /// Whether a slot may be nil after a match.
    pub fn is_optional(&self, slot: usize) -> bool {
        let group = self.groups.iter().find(|group| (group.slot..group.slot + 2).contains(&slot));
        group.map_or(slot < self.numbered_tags, |group| group.optional)
    }

    /// The names of the groups as the `regex` crate lists them: the whole match comes first, and
    /// an erased group has no name, nor any place if it is last.
    pub fn capture_names(&self) -> Vec<Option<&str>> {
        let count = self.groups.iter().rposition(|group| !group.erased).map_or(0, |last| last + 1);
        let names = self.groups[..count].iter().map(|group| group.name.as_deref().filter(|_| !group.erased));
        std::iter::once(None).chain(names).collect()
    }
}
