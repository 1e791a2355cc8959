//! What the clones of a pattern and its captures share.
//!
//! Building a pattern makes only its TNFA, which finds every error. Prefilters and faster engines take many times as long, and
//! a pattern from a long list may never repay that. So it simulates the TNFA until it has read enough, and builds those then.
//! A search has neither the time nor the stack to do that for a large pattern, which is built in full at once.

use super::error::Error;
use super::interpreter::Interpreter;
use std::prelude::rust_2024::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use tdfa_core::{EngineChoice, Optimizations, Options, Target};
use tdfa_runtime::Engine;

/// Above the largest table that determinization makes, so by default only the built-in limits apply.
const DEFAULT_SIZE_LIMIT: usize = 16 << 20;
/// Simulating this many bytes takes about as long as building the rest, so neither choice can cost much over twice the other.
const REPAYING_BYTES: usize = 4096;
/// Setting a simulation up takes as long as these bytes do.
const CALL_BYTES: usize = 32;

pub(crate) struct Compiled {
    pub pattern: String,
    /// The name of each group, with commas between.
    pub names: String,
    pub groups: usize,
    pub options: Options,
    /// What runs until it has read [`REPAYING_BYTES`].
    pub simulated: Interpreter,
    read: AtomicUsize,
    /// What runs from then on, unless that is past a limit.
    optimized: OnceLock<Option<Interpreter>>,
}

impl Compiled {
    pub fn new(pattern: &str, options: &Options) -> Result<Arc<Self>, Error> {
        // A size limit may have room for a TDFA, and none for the TNFA.
        let simulated = Interpreter::new(&[pattern], &simulating(options));
        let simulated = simulated
            .or_else(|error| if error.span().is_some() { Err(error) } else { Interpreter::new(&[pattern], options) });
        Ok(Self::of(pattern, options, simulated.map_err(Error::of_pattern)?))
    }

    /// The members of a set, and the table of their filter.
    pub fn set(patterns: &[&str], options: &Options) -> Result<(Vec<Arc<Self>>, Vec<u8>), Error> {
        let set = tdfa_core::compile_set(patterns, &simulating(options)).map_err(Error::of_set)?;
        let members =
            patterns.iter().zip(set.members).map(|(pattern, plan)| Self::of(pattern, options, Interpreter::of(plan)));
        Ok((members.collect(), set.filter))
    }

    fn of(pattern: &str, options: &Options, simulated: Interpreter) -> Arc<Self> {
        let names: Vec<&str> =
            simulated.plan.rules[0].capture_names().into_iter().map(Option::unwrap_or_default).collect();
        let compiled = Arc::new(Self {
            pattern: pattern.into(),
            groups: names.len(),
            names: names.join(","),
            options: options.clone(),
            simulated,
            read: AtomicUsize::new(0),
            optimized: OnceLock::new(),
        });
        if !compiled.simulated.plan.is_small {
            compiled.optimized();
        }
        compiled
    }

    /// The options that a builder starts with.
    pub fn default_options() -> Options {
        Options { size_limit: Some(DEFAULT_SIZE_LIMIT), ..Options::default() }
    }

    /// What is to read `haystack` from `at` on.
    #[inline(always)]
    pub fn interpreter(&self, haystack: &[u8], at: usize) -> &Interpreter {
        match self.optimized.get() {
            Some(Some(optimized)) => optimized,
            _ => self.count_use(haystack.len().saturating_sub(at)),
        }
    }

    #[cold]
    fn count_use(&self, bytes: usize) -> &Interpreter {
        let bytes = REPAYING_BYTES.min(bytes + CALL_BYTES);
        let has_repaid =
            self.optimized.get().is_some() || self.read.fetch_add(bytes, Relaxed) + bytes >= REPAYING_BYTES;
        if has_repaid { self.optimized() } else { &self.simulated }
    }

    /// The interpreter that it ends up with. Input in parts needs one that stays.
    pub fn optimized(&self) -> &Interpreter {
        // Threads that come here together each build their own, and the first is kept. So none waits for another.
        let optimized = self.optimized.get().unwrap_or_else(|| {
            let own = Interpreter::new(&[&self.pattern], &self.options).ok();
            self.optimized.get_or_init(|| own)
        });
        optimized.as_ref().unwrap_or(&self.simulated)
    }

    pub fn static_groups(&self) -> Option<usize> {
        self.simulated.plan.rules[0].static_groups
    }

    pub fn engine(&self) -> Engine {
        match self.optimized().plan.engine {
            tdfa_core::Engine::Registers | tdfa_core::Engine::Tables => Engine::Tables,
            tdfa_core::Engine::Multipass => Engine::Multipass,
            tdfa_core::Engine::Backtracking => Engine::Backtracking,
            tdfa_core::Engine::Lazy => Engine::Lazy,
            tdfa_core::Engine::Nfa => Engine::Nfa,
        }
    }
}

fn simulating(options: &Options) -> Options {
    let optimizations = Optimizations { fixed_tags: true, ..Optimizations::NONE };
    Options { engine: EngineChoice::Nfa, target: Target::JustInTime, optimizations, ..options.clone() }
}
