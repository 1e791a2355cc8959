//! The compiler's result, as plain data for the emitter and for the runtime's executors.

use crate::backtrack::Backtracker;
use crate::code::Code;
pub use crate::determinize::StateId;
pub use crate::fixed_tags::SlotValue;
pub use crate::keywords::Keywords;
pub use crate::options::Engine;
pub use crate::proof::Proof;
pub use crate::reach::Reach;
pub use crate::registers::{Operation, Register, Suffix, SuffixId, Value};
pub use crate::search::{locator::Locator, strategy::Search};
pub use crate::syntax::Group;
pub use crate::util::ByteSet;

/// A compiled pattern, or set of lexer rules.
#[derive(Clone, Debug)]
pub struct Plan {
    /// One for each pattern.
    pub rules: Vec<RuleLayout>,
    /// The number of tags that the matcher tracks.
    pub tags: usize,
    /// The matcher gives its tags, from which the caller computes the slots.
    pub reports_tags: bool,
    /// A match has a history or a derivation, and so holds a buffer.
    pub keeps_record: bool,
    /// The name that users know the matcher by.
    pub engine: Engine,
    /// What matches at a given start.
    pub matcher: Matcher,
    /// The runtime's `RegisterTdfa`, which decides where code that [needs it](Code::needs_detour) fails at a wide character.
    pub detour: Option<Vec<u8>>,
    /// The rules of a lexer that the matcher leaves out.
    pub keywords: Option<Keywords>,
    /// The arguments of the runtime's `Alphabet::read`.
    pub alphabet: [Vec<u8>; 2],
    /// The table of the TNFA. Unless the plan [runs it](Self::runs_nfa), only input that arrives in parts needs it.
    pub nfa: Vec<u8>,
    /// The most bytes for states that are built from the TNFA at run time. With none, it is simulated.
    pub cache_bytes: usize,
    /// The fewest bytes from the start of a match on, with those that it looks ahead at.
    pub min_length: usize,
    /// The length of the longest haystack that can have a match.
    pub max_haystack: usize,
    /// How far it can look beyond a position.
    pub reach: Reach,
    /// A call must keep answers, to stay linear.
    pub keeps_answers: bool,
    /// The runtime's `Starts`, if matches start with the haystack and testing that saves time before an attempt.
    pub anchor: Option<Vec<u8>>,
    /// Absent if one attempt at the start of the haystack is all that there is to do.
    pub search: Option<Search>,
    /// Why `auto` did not make a TDFA as code, if the pattern is the reason.
    pub obstacle: Option<Obstacle>,
    /// Compiling the pattern for any engine takes a few milliseconds at most, and little stack.
    pub is_small: bool,
    /// Sizes, for documentation and tests.
    pub stats: Stats,
}

/// What matches at a given start.
#[derive(Clone, Debug)]
pub enum Matcher {
    /// A TDFA with registers, as code.
    Code(Box<Code>),
    /// Instructions that backtrack, with the TNFA as their last resort.
    Backtracker(Box<Backtracker>),
    /// The runtime's `RegisterTdfa`.
    Registers(Vec<u8>),
    /// The runtime's `MultipassTdfa`.
    Multipass(Vec<u8>),
    /// The TNFA.
    Nfa,
}

impl Matcher {
    /// Whether it may run the TNFA.
    pub fn runs_nfa(&self) -> bool {
        matches!(self, Self::Nfa) || matches!(self, Self::Backtracker(program) if program.goes_back())
    }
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
    /// Whether the matcher or the locator may run the TNFA.
    pub fn runs_nfa(&self) -> bool {
        self.matcher.runs_nfa() || self.search.as_ref().is_some_and(|search| search.locator == Locator::Nfa)
    }

    /// The prefilters of a search and what it can turn to, in sentences that hold none of the pattern's text.
    pub fn how_it_searches(&self) -> [String; 2] {
        let Some(Search { reasons, locator, .. }) = &self.search else {
            return ["the start of the haystack".into(), "none is needed, since one attempt decides".into()];
        };
        let fallback = match locator {
            Locator::None => "none is needed, since attempts alone are linear",
            Locator::Dfas(_) => "a DFA without tags, built ahead of time",
            Locator::Nfa if self.cache_bytes > 0 => "a DFA without tags, built at run time in a cache",
            Locator::Nfa => "TNFA simulation",
        };
        [reasons.join("; then "), fallback.into()]
    }

    /// How the pattern runs, in a sentence that holds none of its text.
    pub fn how_it_runs(&self) -> &'static str {
        match (self.engine, self.cache_bytes > 0) {
            (Engine::Registers, _) => "TDFA with registers, as code",
            (Engine::Backtracking, _) if !self.matcher.runs_nfa() => "code that follows the one possible path",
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
    /// In a derive, what is known of the text of the whole match, and then of each group.
    pub proofs: Vec<Proof>,
    /// How to compute each slot of the result.
    pub slots: Vec<SlotValue>,
    /// The tag that keeps the end of the match, if a look-ahead of any length may follow it.
    pub end_tag: Option<usize>,
    /// For each slot, whether it has a history.
    pub multi_valued: Vec<bool>,
    /// The groups that take part in a match, with the whole match, if every match has as many.
    pub static_groups: Option<usize>,
    /// Whether it can match the empty string, if its assertions hold.
    pub nullable: bool,
    /// If it can never win, the earlier rules that win in its place.
    pub hidden_by: Option<Vec<usize>>,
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
