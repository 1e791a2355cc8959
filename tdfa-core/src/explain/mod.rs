//! The size of a pattern at each stage of the pipeline.

mod dot;

use crate::analysis::Analysis;
use crate::compile::{back_end, front_end, multipass_tdfa, register_tdfa};
use crate::error::Error;
use crate::options::Options;
use crate::plan::{Engine, Obstacle};
use crate::registers::Tdfa;
use crate::util::TooBig;

/// One stage and its sizes.
#[derive(Clone, Debug)]
pub struct Stage {
    /// What was done.
    pub name: &'static str,
    /// What came of it, such as `("states", 4)`.
    pub sizes: Vec<(&'static str, usize)>,
}

/// What [`explain`] found.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The stages that were completed, in order.
    pub stages: Vec<Stage>,
    /// The engine that [`compile`](crate::compile()) picks.
    pub engine: Engine,
    /// How that runs, in a sentence.
    pub how_it_runs: &'static str,
    /// The filter that a search starts with, and its fallback.
    pub how_it_searches: [String; 2],
    /// Why it is not a TDFA as code.
    pub obstacle: Option<Obstacle>,
    /// The TNFA in Graphviz DOT.
    pub tnfa: String,
    /// The optimised TDFA in Graphviz DOT, or why there is none.
    pub tdfa: Result<String, String>,
}

/// Runs the pipeline for a TDFA with registers, and reports on each stage.
///
/// # Errors
///
/// As for [`compile`](crate::compile()).
pub fn explain(pattern: &str, options: &Options) -> Result<Explanation, Error> {
    let analysis = front_end(&[pattern], options)?;
    let plan = back_end(&analysis)?;
    let mut stages = vec![
        Stage {
            name: "syntax",
            sizes: vec![("tags", analysis.syntax.rules[0].slots.len()), ("classes", analysis.alphabet.len())],
        },
        Stage { name: "fixed tags", sizes: vec![("tags", analysis.tracked.tags.len())] },
        Stage { name: "TNFA", sizes: vec![("states", analysis.tnfa.states.len())] },
    ];
    let tdfa = deterministic_stages(&analysis, &mut stages);
    let tdfa = tdfa.map(|tdfa| dot::tdfa(&tdfa, &analysis)).map_err(|TooBig(need)| format!("the pattern needs {need}"));
    Ok(Explanation {
        stages,
        engine: plan.engine,
        how_it_runs: plan.how_it_runs(),
        how_it_searches: plan.how_it_searches(),
        obstacle: plan.obstacle,
        tnfa: dot::tnfa(&analysis),
        tdfa,
    })
}

fn deterministic_stages(analysis: &Analysis<'_>, stages: &mut Vec<Stage>) -> Result<Tdfa, TooBig> {
    let multipass = multipass_tdfa(analysis, &mut analysis.budget())?;
    stages.push(Stage { name: "multi-pass TDFA", sizes: vec![("states", multipass.automaton.states.len())] });
    let report = |name, tdfa: &Tdfa| {
        let states = tdfa.automaton.states.len();
        stages.push(Stage {
            name,
            sizes: vec![("states", states), ("registers", tdfa.registers), ("operations", tdfa.operations())],
        });
    };
    register_tdfa(analysis, &multipass, &mut analysis.budget(), report)
}
