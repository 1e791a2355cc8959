//! What the stages up to the TNFA hand to every engine.

use crate::alphabet::Alphabet;
use crate::fixed_tags::Tracked;
use crate::options::{EngineChoice, Notation, Options};
use crate::syntax::Syntax;
use crate::tnfa::Tnfa;
use crate::util::Budget;
use std::ops::Range;

/// Steps that `auto` spends on each stage before it steps down to simulation, or for a lexer. It spends
/// more for each TNFA state, so that a long list of words still determinizes.
const PATIENT_STEPS: usize = 4_000_000;
const STEPS_PER_TNFA_STATE: usize = 200;
/// The same where the next engine is a cache, which is nearly as fast as tables.
const CACHED_STEPS: usize = 400_000;
/// Before a cache, the states for each TNFA state, and the states regardless, that are not yet an explosion.
const CACHED_STATES: (usize, usize) = (8, 2000);
/// The same before a backtracker, where only a TDFA that is small enough to be code is worth finishing.
const CODE_STEPS: usize = 250_000;
/// More steps for each TNFA state, up to a number of them that is seldom small enough for code.
const CODE_STEPS_PER_STATE: (usize, usize) = (250, 1500);
const CODE_STATES: (usize, usize) = (1, 600);
/// The states for each part of a row of fields, and regardless. Ordinary formats take half of these.
const SMALL_CODE_STATES: (usize, usize) = (2, 160);
/// Steps for each stage when there is no engine to step down to, and at most otherwise.
const MAX_STEPS: usize = 15_000_000;

/// The TNFA states of a pattern that is small. Of the public rules with up to this many, the slowest takes about 10 ms in an
/// optimised build, and most take under 1 ms.
const SMALL_STATES: usize = 400;
/// A look-around counts for this many more than its body has, since an attempt at its DFA may fail.
const STATES_PER_LOOK_AROUND: usize = 32;
/// Its [`Syntax::work`], which is that of some 60 classes the size of `\w`.
const SMALL_SYNTAX: usize = 60_000;
/// Its levels of nesting. The stages recurse, and at this depth they fit a stack of 64 KiB.
const SMALL_DEPTH: usize = 8;

pub(crate) struct Analysis<'a> {
    pub options: &'a Options,
    pub syntax: Syntax,
    pub alphabet: Alphabet,
    pub tracked: Tracked,
    pub tnfa: Tnfa,
}

impl Analysis<'_> {
    /// The budget of one stage on the way to a whole TDFA.
    pub fn budget(&self) -> Budget {
        let extra = STEPS_PER_TNFA_STATE * self.tnfa.states.len();
        match self.options.engine {
            EngineChoice::Auto if self.can_cache() && self.options.notation != Notation::Lexer => {
                Budget::new(MAX_STEPS.min(CACHED_STEPS + extra)).with_states(self.states(CACHED_STATES))
            }
            EngineChoice::Auto => Budget::new(MAX_STEPS.min(PATIENT_STEPS + extra)),
            _ => Budget::new(MAX_STEPS),
        }
    }

    /// The budget of one stage on the way to a TDFA that is of use only as code.
    pub fn budget_for_code(&self) -> Budget {
        let (each, most) = CODE_STEPS_PER_STATE;
        Budget::new(CODE_STEPS + each * self.tnfa.states.len().min(most)).with_states(self.states(CODE_STATES))
    }

    /// The same where a backtracker is about as fast, so that only a TDFA that builds quickly is worth having.
    pub fn budget_for_small_code(&self) -> Budget {
        // Counts are not written out here: a state for each turn of `[^ ]{1,512}` is what takes rustc seconds.
        let mut parts = 0;
        self.tracked.rules.iter().for_each(|rule| rule.expr.walk(&mut |_| parts += 1));
        self.budget_for_code().with_states(SMALL_CODE_STATES.0 * parts + SMALL_CODE_STATES.1)
    }

    fn states(&self, (for_each, regardless): (usize, usize)) -> usize {
        for_each * self.tnfa.states.len() + regardless
    }

    /// Whether every stage is quick for this pattern, and needs little stack.
    pub fn is_small(&self) -> bool {
        let Syntax { rules, arounds, body_states, work, .. } = &self.syntax;
        let states = self.tnfa.states.len() + body_states + STATES_PER_LOOK_AROUND * arounds.len();
        // With no cache to step down to, determinization is patient.
        let is_patient = self.options.cache_bytes == Some(0);
        states <= SMALL_STATES
            && *work <= SMALL_SYNTAX
            && rules.iter().all(|rule| rule.depth <= SMALL_DEPTH)
            && !is_patient
    }

    /// Whether states can be built at run time.
    pub fn can_cache(&self) -> bool {
        let has_room = !self.options.no_alloc && self.options.cache_bytes != Some(0);
        has_room && self.options.optimizations.caching && self.alphabet.decides_assertions()
    }

    /// The tags of each rule.
    pub fn rule_tags(&self) -> Vec<Range<usize>> {
        self.tracked.rules.iter().map(|rule| rule.tags.clone()).collect()
    }
}
