//! What the stages up to the TNFA hand to every engine.

use crate::alphabet::Alphabet;
use crate::fixed_tags::Tracked;
use crate::options::{EngineChoice, Options};
use crate::syntax::Syntax;
use crate::tnfa::Tnfa;
use crate::util::Budget;
use std::ops::Range;

/// Steps that `auto` spends on each stage before it steps down, and more for each TNFA state,
/// so that a long list of words still determinizes while a small explosive pattern fails fast.
const AUTO_STEPS: usize = 4_000_000;
const STEPS_PER_TNFA_STATE: usize = 200;
/// Steps for each stage when there is no engine to step down to, and at most otherwise.
const MAX_STEPS: usize = 15_000_000;

pub(crate) struct Analysis<'a> {
    pub options: &'a Options,
    pub syntax: Syntax,
    pub alphabet: Alphabet,
    pub tracked: Tracked,
    pub tnfa: Tnfa,
}

impl Analysis<'_> {
    /// The budget of one later stage.
    pub fn budget(&self) -> Budget {
        let steps = match self.options.engine {
            EngineChoice::Auto => MAX_STEPS.min(AUTO_STEPS + STEPS_PER_TNFA_STATE * self.tnfa.states.len()),
            _ => MAX_STEPS,
        };
        Budget::new(steps)
    }

    /// Whether states can be built at run time.
    pub fn can_cache(&self) -> bool {
        !self.options.no_alloc && self.options.optimizations.caching && self.alphabet.decides_assertions()
    }

    /// The tags of each rule.
    pub fn rule_tags(&self) -> Vec<Range<usize>> {
        self.tracked.rules.iter().map(|rule| rule.tags.clone()).collect()
    }
}
