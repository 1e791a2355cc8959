//! The compiler's result, as plain data for the emitter and for the runtime's executors.

mod alphabet;
mod blob;
pub mod code;
mod frequency;
mod nfa;
mod search;
mod tables;

use crate::determinize::Multipass;
use crate::engine::{Chosen, Input};
use crate::error::{Error, Origin};
use crate::options::{EngineChoice, Notation};
pub use crate::tdfa::{Operation, Register, StateId, SuffixId, Value};
pub use crate::util::ByteSet;
pub use nfa::Nfa;
pub use search::{Locator, Search};

/// A compiled pattern, or set of lexer rules.
#[derive(Clone, Debug)]
pub struct Plan {
    /// One for each pattern.
    pub rules: Vec<Rule>,
    /// The number of tags that the matcher reports.
    pub tags: usize,
    /// The runtime's `Alphabet`.
    pub alphabet: Vec<u8>,
    /// The part of the alphabet that patterns share.
    pub atoms: Vec<u8>,
    /// Matches at a given start.
    pub matcher: Matcher,
    /// Finds the start, for the `Regex` notation.
    pub search: Option<Search>,
    /// Sizes, for documentation and tests.
    pub stats: Stats,
}

/// What one pattern reports.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The number of numbered tags, whose slots come first.
    pub numbered_tags: usize,
    /// The capturing groups in order, without the whole match.
    pub groups: Vec<Group>,
    /// How to compute each slot of the result.
    pub sources: Vec<Source>,
    /// For each slot, whether it has a history.
    pub multi_valued: Vec<bool>,
    /// Whether it can match the empty string, if its assertions hold.
    pub nullable: bool,
    /// If it can never win, the earlier rules that win in its place.
    pub hidden_by: Option<Vec<usize>>,
}

/// A capturing group.
#[derive(Clone, Debug)]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// The slot of its start. That of its end is the next.
    pub slot: usize,
    /// It may take no part in a match.
    pub optional: bool,
    /// It is repeated zero times.
    pub erased: bool,
}

/// Where the value of a slot comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// It is always nil.
    Nil,
    /// This many bytes after the start of the match.
    Start(usize),
    /// This many bytes before the end of the match.
    End(usize),
    /// Some bytes before a tag, or nil if that is.
    Tag {
        /// The tag's index in the matcher's report.
        tag: usize,
        /// The distance.
        behind: usize,
    },
    /// The last value of the history that the matcher reports for this tag.
    History(usize),
}

/// The engine of a plan, with its data.
#[derive(Clone, Debug)]
pub enum Matcher {
    /// A TDFA with registers, to be written out as code.
    Code(Box<code::Code>),
    /// The runtime's `Tables`.
    Tables {
        /// Its data.
        table: Vec<u8>,
        /// The registers that it needs.
        registers: usize,
    },
    /// The runtime's `Multipass`.
    Multipass(Vec<u8>),
    /// The runtime's `Nfa`.
    Nfa(Nfa),
}

/// The kinds of [`Matcher`].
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

impl Plan {
    /// The kind of the matcher.
    pub fn engine(&self) -> Engine {
        match self.matcher {
            Matcher::Code(_) => Engine::Registers,
            Matcher::Tables { .. } => Engine::Tables,
            Matcher::Multipass(_) => Engine::Multipass,
            Matcher::Nfa(_) => Engine::Nfa,
        }
    }

    /// The bytes of tables.
    fn size(&self) -> usize {
        let matcher = match &self.matcher {
            Matcher::Code(_) => 0,
            Matcher::Tables { table, .. } | Matcher::Multipass(table) => table.len(),
            Matcher::Nfa(nfa) => nfa.program.len(),
        };
        matcher + self.search.as_ref().and_then(|search| search.locator.as_ref()).map_or(0, Locator::size)
    }
}

impl Rule {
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

pub(crate) fn assemble(input: &Input<'_>, chosen: Chosen) -> Result<Plan, Error> {
    let plan = lay_out(input, &chosen)?;
    match input.options.size_limit {
        Some(limit) if plan.size() > limit => {
            if input.options.engine == EngineChoice::Auto && !matches!(chosen, Chosen::Nfa) {
                return assemble(input, Chosen::Nfa);
            }
            let cause = format!("the compiled pattern takes {} bytes, above the size limit of {limit}", plan.size());
            Err(Error::new(Origin::Whole, cause, "raise `size_limit`, or lower the counts in `{n,m}`"))
        }
        _ => Ok(plan),
    }
}

fn lay_out(input: &Input<'_>, chosen: &Chosen) -> Result<Plan, Error> {
    let (options, tnfa_states) = (input.options, input.tnfa.states.len());
    let mut stats = Stats { tnfa_states, states: tnfa_states, registers: 0, operations: 0 };
    let (matcher, multipass) = match chosen {
        Chosen::Registers(tdfa, code, multipass) => {
            (stats.states, stats.registers, stats.operations) =
                (tdfa.automaton.states.len(), tdfa.registers, tdfa.operations());
            let matcher = match code {
                Some(code) => Matcher::Code(code.clone()),
                None => Matcher::Tables { table: tables::registers(tdfa), registers: tdfa.registers + 1 },
            };
            (matcher, Some(multipass))
        }
        Chosen::Multipass(multipass) => {
            stats.states = multipass.automaton.states.len();
            (Matcher::Multipass(tables::multipass(multipass, input)), Some(multipass))
        }
        Chosen::Nfa => (Matcher::Nfa(nfa::matcher(input)?), None),
    };
    let search = (options.notation == Notation::Regex).then(|| search::plan(input, multipass)).transpose()?;
    let rules = (0..input.syntax.rules.len()).map(|index| rule(input, index, chosen, multipass)).collect();
    let (alphabet, atoms) = alphabet::encode(input);
    Ok(Plan { rules, tags: input.tracked.tags.len(), alphabet, atoms, matcher, search, stats })
}

fn rule(input: &Input<'_>, index: usize, chosen: &Chosen, multipass: Option<&Multipass>) -> Rule {
    let written = &input.syntax.rules[index];
    let source = |&source| match source {
        Source::Tag { tag, .. } if input.tracked.tags[tag].multi_valued && matches!(chosen, Chosen::Registers(..)) => {
            Source::History(tag)
        }
        other => other,
    };
    Rule {
        numbered_tags: written.numbered_tags,
        groups: written.groups.clone(),
        sources: input.tracked.rules[index].sources.iter().map(source).collect(),
        multi_valued: written.multi_valued.clone(),
        nullable: written.expr.length(&input.syntax.sets).min == 0,
        hidden_by: multipass
            .map(|multipass| multipass.winners[index].clone())
            .filter(|winners| !winners.contains(&index)),
    }
}
