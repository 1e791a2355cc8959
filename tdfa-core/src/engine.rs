//! The choice of engine: from the TNFA to the best automaton that fits its limits.

use crate::alphabet::Alphabet;
use crate::determinize::{Multipass, assign_registers, determinize};
use crate::error::{Error, Origin};
use crate::fixed_tags::{Tag, Tracked};
use crate::options::{EngineChoice, Options, Target};
use crate::plan::code::{self, Code};
use crate::syntax::Syntax;
use crate::tdfa::Tdfa;
use crate::tnfa::Tnfa;
use crate::util::{Budget, TooBig};
use crate::{fallback, limits, minimize, registers};
use std::ops::Range;

/// Steps that `auto` spends on each stage before it steps down, and more for each TNFA state,
/// so that a long list of words still determinizes while a small explosive pattern fails fast.
const AUTO_STEPS: usize = 4_000_000;
const STEPS_PER_TNFA_STATE: usize = 200;
/// Steps for each stage when there is no engine to step down to, and at most otherwise.
const MAX_STEPS: usize = 15_000_000;
/// Operations per transition in loops above which backlinks are faster than registers, when those
/// are code and when they are tables.
const DENSE_IN_CODE: usize = 96;
const DENSE_IN_TABLES: usize = 2;

/// What the front end hands to every engine.
pub(crate) struct Input<'a> {
    pub options: &'a Options,
    pub syntax: Syntax,
    pub alphabet: Alphabet,
    pub tracked: Tracked,
    pub tnfa: Tnfa,
}

pub(crate) enum Chosen {
    /// With its code, if that is not too large.
    Registers(Tdfa, Option<Box<Code>>, Multipass),
    Multipass(Multipass),
    Nfa,
}

pub(crate) fn choose(input: &Input<'_>) -> Result<Chosen, Error> {
    let options = input.options;
    let forced = |name: &'static str| {
        move |TooBig(need)| {
            let cause = format!("with `engine = {name}` the pattern needs {need}");
            Error::new(Origin::Engine, cause, "remove the option, and a slower engine that fits will be chosen")
        }
    };
    match options.engine {
        EngineChoice::Nfa => Ok(Chosen::Nfa),
        EngineChoice::Multipass => input.multipass().map(Chosen::Multipass).map_err(forced("multipass")),
        EngineChoice::Registers if options.derivation => {
            let cause = "registers cannot keep the whole derivation that `tagged_string` and `tree` need";
            Err(Error::new(Origin::Engine, cause, "remove the `engine` option, or use `engine = multipass`"))
        }
        EngineChoice::Registers => {
            let multipass = input.multipass().map_err(forced("registers"))?;
            let (tdfa, code) = input.registers(&multipass).map_err(forced("registers"))?;
            Ok(Chosen::Registers(tdfa, code, multipass))
        }
        EngineChoice::Auto => Ok(step_down(input)),
    }
}

fn step_down(input: &Input<'_>) -> Chosen {
    let options = input.options;
    let Ok(multipass) = input.multipass() else { return Chosen::Nfa };
    if options.derivation || options.target == Target::JustInTime {
        return Chosen::Multipass(multipass);
    }
    match input.registers(&multipass) {
        Ok((tdfa, code)) if options.no_alloc || !is_dense(&tdfa, code.is_some()) => {
            Chosen::Registers(tdfa, code, multipass)
        }
        Err(_) if options.no_alloc => Chosen::Nfa,
        _ => Chosen::Multipass(multipass),
    }
}

fn is_dense(tdfa: &Tdfa, as_code: bool) -> bool {
    let cyclic = tdfa.automaton.cyclic_edges(|_| true);
    cyclic.iter().map(|edge| edge.effect.len()).sum::<usize>()
        > cyclic.len() * if as_code { DENSE_IN_CODE } else { DENSE_IN_TABLES }
}

impl Input<'_> {
    pub fn budget(&self) -> Budget {
        let steps = match self.options.engine {
            EngineChoice::Auto => MAX_STEPS.min(AUTO_STEPS + STEPS_PER_TNFA_STATE * self.tnfa.states.len()),
            _ => MAX_STEPS,
        };
        Budget::new(steps)
    }

    pub fn rule_tags(&self) -> Vec<Range<usize>> {
        self.tracked.rules.iter().map(|rule| rule.tags.clone()).collect()
    }

    pub fn multipass(&self) -> Result<Multipass, TooBig> {
        self.determinize(&self.tnfa, &mut self.budget())
    }

    fn registers(&self, multipass: &Multipass) -> Result<(Tdfa, Option<Box<Code>>), TooBig> {
        let tdfa = self.optimized(multipass, &self.tracked.tags, &self.rule_tags(), &mut self.budget(), |_, _| {})?;
        let inline = self.options.optimizations.inline && self.options.target == Target::AheadOfTime;
        let code = inline.then(|| code::plan(&tdfa, &self.alphabet, self.options)).flatten();
        Ok((tdfa, code.map(Box::new)))
    }

    /// An unanchored TDFA whose one tag is the start of the match.
    pub fn locator(&self, budget: &mut Budget) -> Result<Tdfa, TooBig> {
        let multipass = self.determinize(&self.tnfa.unanchored(self.alphabet.any()), budget)?;
        let start = [Tag { slot: 0, multi_valued: false }];
        self.optimized(&multipass, &start, std::slice::from_ref(&(0..1)), budget, |_, _| {})
    }

    fn determinize(&self, tnfa: &Tnfa, budget: &mut Budget) -> Result<Multipass, TooBig> {
        if !self.alphabet.decides_assertions() {
            return Err(TooBig("TNFA simulation, as it mixes a Unicode word boundary with single bytes".into()));
        }
        let mut multipass = determinize(tnfa, &self.alphabet, budget)?;
        fallback::place_backups(&mut multipass.automaton);
        Ok(multipass)
    }

    /// The stages from backlinks to the final TDFA. `report` sees the result of each, by name.
    pub fn optimized(
        &self,
        multipass: &Multipass,
        tags: &[Tag],
        rules: &[Range<usize>],
        budget: &mut Budget,
        mut report: impl FnMut(&'static str, &Tdfa),
    ) -> Result<Tdfa, TooBig> {
        let enabled = self.options.optimizations;
        let mut tdfa = assign_registers(multipass, tags, rules, budget)?;
        report("TDFA", &tdfa);
        registers::optimize(&mut tdfa, enabled, budget)?;
        report("register passes", &tdfa);
        if tdfa.registers > limits::REGISTERS {
            return Err(TooBig(format!("more than the limit of {} registers", limits::REGISTERS)));
        }
        if enabled.minimization {
            minimize::minimize(&mut tdfa.automaton, budget);
        }
        minimize::merge_edges(&mut tdfa.automaton);
        report("minimization", &tdfa);
        Ok(tdfa)
    }
}
