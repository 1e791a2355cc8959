//! What the clones of a `Regex` and its captures share.

use super::error::Error;
use super::interpreter::Interpreter;
use std::prelude::rust_2024::*;
use std::sync::Arc;
use tdfa_core::Options;
use tdfa_runtime::Engine;

/// Above the largest table that determinization makes, so by default only the built-in limits apply.
const DEFAULT_SIZE_LIMIT: usize = 16 << 20;

pub(crate) struct Compiled {
    pub pattern: String,
    pub interpreter: Interpreter,
    /// The name of each group, with commas between.
    pub names: String,
    pub groups: usize,
    pub tree: bool,
}

impl Compiled {
    pub fn new(pattern: &str, options: &Options) -> Result<Arc<Self>, Error> {
        let interpreter = Interpreter::new(&[pattern], options).map_err(Error)?;
        let names: Vec<&str> =
            interpreter.plan.rules[0].capture_names().into_iter().map(Option::unwrap_or_default).collect();
        let (groups, names) = (names.len(), names.join(","));
        Ok(Arc::new(Self { pattern: pattern.into(), interpreter, names, groups, tree: options.derivation }))
    }

    /// The options that a builder starts with.
    pub fn default_options() -> Options {
        Options { size_limit: Some(DEFAULT_SIZE_LIMIT), ..Options::default() }
    }

    pub fn engine(&self) -> Engine {
        match self.interpreter.plan.engine {
            tdfa_core::Engine::Nfa => Engine::Nfa,
            tdfa_core::Engine::Lazy => Engine::Lazy,
            _ => Engine::Multipass,
        }
    }
}
