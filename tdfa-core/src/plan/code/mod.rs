//! A TDFA as structured code: nodes that test bytes, inside labelled blocks and loops.

mod branch;
mod byte_tests;
mod graph;
mod layout;
mod run;
mod self_loop;
mod shortcut;

use super::{ByteSet, Operation, Register, StateId};
use crate::alphabet::Alphabet;
use crate::look::CONTEXTS;
use crate::options::{Notation, Options};
use crate::tdfa::Tdfa;
use byte_tests::Tests;
use graph::Graph;
pub use layout::{Jump, Statement};
pub use run::Run;
use std::collections::HashMap;
use std::ops::Range;

/// Arms and operations above which rustc takes too long. A program has few lexers, and they gain
/// the most from being code.
const MAX_SIZE: usize = 3000;
const MAX_LEXER_SIZE: usize = 12_000;
/// Registers are locals, which a debug build keeps on the stack.
const MAX_REGISTERS: usize = 256;

/// The matcher.
#[derive(Clone, Debug)]
pub struct Code {
    /// The first state, by the context behind the start.
    pub starts: [Option<StateId>; CONTEXTS],
    /// The nodes in order. The jump to the first state goes where [`Statement::Start`] is.
    pub body: Vec<Statement>,
    /// The node of each state that has one.
    pub nodes: HashMap<StateId, Node>,
    /// How to get from a node, or from the start, to another node.
    pub jumps: HashMap<(Option<StateId>, StateId), Jump>,
    /// The number of registers, with the spare.
    pub registers: usize,
    /// The final register of each tag.
    pub finals: Vec<Register>,
    /// For each value of each suffix, whether it is nil.
    pub suffixes: Vec<Vec<bool>>,
    /// The runs whose first vector is best tested in line.
    pub inline_runs: Vec<Run>,
    /// The runs that keep the stops of the last 64 bytes read, for later skips to reuse.
    pub windowed_runs: Vec<Run>,
    /// Tables indexed by a byte.
    pub tables: Vec<[u8; 256]>,
}

/// The code of one state: its parts are tried in order.
#[derive(Clone, Debug)]
pub struct Node {
    /// A match is certain from here.
    pub sure: bool,
    /// Takes the state's self-loop as far as it goes.
    pub skip: Option<Skip>,
    /// Takes several transitions at once, if it can.
    pub shortcut: Option<Shortcut>,
    /// Takes one transition. Where there is none, matching stops.
    pub branch: Option<Branch>,
}

/// What an edge does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Action {
    /// In the order in which to run them.
    pub operations: Vec<Operation>,
    /// The rule that matches up to the position.
    pub accept: Option<usize>,
    /// The state after the symbol. Where there is none, matching stops.
    pub target: Option<StateId>,
}

/// A self-loop, taken a vector at a time.
#[derive(Clone, Debug)]
pub struct Skip {
    /// The bytes to skip.
    pub run: Run,
    /// Tells whether a byte could be skipped.
    pub test: Test,
    /// Each turn of the loop undoes the one before, so this runs once, for the last symbol.
    pub last: Action,
    /// The last symbol may be a wide character.
    pub wide: bool,
}

/// A way past several states.
#[derive(Clone, Debug)]
pub enum Shortcut {
    /// Skips up to `limit` bytes, through states that differ only in how many more they allow.
    Counted {
        /// The bytes to skip.
        run: Run,
        /// The same, as a test of one byte.
        test: Test,
        /// The most to skip.
        limit: usize,
        /// The shortcut does not apply if it stops early at a wide character.
        narrow_only: bool,
        /// The last of the states.
        target: StateId,
    },
    /// Does what sets this state apart from the one that it is about to loop in, and goes there.
    Join {
        /// Register writes that every edge of the state makes.
        action: Action,
        /// The looping state.
        target: StateId,
    },
    /// Tests a fixed number of bytes after one bounds check.
    Chain {
        /// How many.
        length: usize,
        /// All must pass.
        checks: Vec<Check>,
        /// What the edges do, each at its offset.
        actions: Vec<(usize, Action)>,
        /// The state after the bytes.
        target: StateId,
    },
}

/// A test on part of a chain.
#[derive(Clone, Debug)]
pub enum Check {
    /// The byte at an offset.
    Byte(usize, Test),
    /// The bytes from an offset are these.
    Literal(usize, Vec<u8>),
    /// The 4, 8 or 16 bytes from an offset are each in an inclusive range.
    Ranges(usize, Vec<(u8, u8)>),
    /// The bytes from an offset follow one of several paths. Each byte indexes a table of a bit for
    /// each path, and some bit must be set in all.
    Paths(usize, Vec<usize>),
}

/// A test on one byte.
#[derive(Clone, Debug)]
pub enum Test {
    /// It is in one of these inclusive ranges.
    In(Vec<(u8, u8)>),
    /// It is in none of them.
    NotIn(Vec<(u8, u8)>),
    /// Its entry in this table has this bit.
    Bitmap(usize, u8),
}

/// The choice of a transition.
#[derive(Clone, Debug)]
pub struct Branch {
    /// For symbols of one byte: the first test that passes decides.
    pub tests: Vec<(Test, Action)>,
    /// For symbols of one byte that pass no test: one jump decides.
    pub switch: Vec<(ByteSet, Action)>,
    /// For the bytes above 0x7F that are left.
    pub wide: Option<Wide>,
    /// For any other byte.
    pub otherwise: Action,
    /// For the end of the input.
    pub end: Action,
}

/// The transitions on characters of more than one byte.
#[derive(Clone, Debug)]
pub enum Wide {
    /// All are alike, and the haystack is UTF-8.
    Any(Action),
    /// By class. Classes that are not listed take the branch's `otherwise`.
    Classes {
        /// The classes that loop and do nothing else, a bit each from the first wide class.
        looping: Option<(usize, u64)>,
        /// Ranges of classes, and their action.
        arms: Vec<(Vec<Range<usize>>, Action)>,
    },
}

/// Lays `tdfa` out, unless the code would be too large.
pub(crate) fn plan(tdfa: &Tdfa, alphabet: &Alphabet, options: &Options) -> Option<Code> {
    let max_size = if options.notation == Notation::Lexer { MAX_LEXER_SIZE } else { MAX_SIZE };
    if tdfa.automaton.states.len() > max_size || tdfa.registers > MAX_REGISTERS {
        return None;
    }
    let (graph, mut tests) = (Graph::new(tdfa, alphabet, options.optimizations), Tests::default());
    let starts: Vec<StateId> = tdfa.automaton.starts.iter().flatten().copied().collect();
    let (mut nodes, mut successors, mut size) = (HashMap::new(), HashMap::new(), 0);
    let (mut pending, mut bypassed) = (starts.clone(), vec![false; tdfa.automaton.states.len()]);
    while let Some(state) = pending.pop() {
        if nodes.contains_key(&state) {
            continue;
        }
        let found =
            (!bypassed[state.index()]).then(|| shortcut::find(&graph, state, &mut bypassed, &mut tests)).flatten();
        let exhaustive = found.as_ref().is_some_and(|found| found.exhaustive);
        let skip = graph.self_loop(state).map(|found| found.skip(&graph, &mut tests));
        let branch = (!exhaustive).then(|| branch::plan(&graph, state, &mut tests));
        let node = Node { sure: graph.becomes_sure(state), skip, shortcut: found.map(|found| found.shortcut), branch };
        size += node.size();
        if size > max_size {
            return None;
        }
        let targets = node.targets();
        pending.extend(&targets);
        successors.insert(state, targets);
        nodes.insert(state, node);
    }
    let (body, jumps) = layout::lay_out(&starts, &successors)?;
    // A search or a lexer makes many short attempts, each of which would fill its own windows.
    let attempts_once = options.notation == Notation::Tags
        || options.notation == Notation::Regex && tdfa.automaton.starts[1..].iter().all(Option::is_none);
    let (inline_runs, mut windowed_runs) = classify_runs(&nodes, attempts_once);
    windowed_runs.retain(|_| options.notation != Notation::Lexer);
    Some(Code {
        inline_runs,
        windowed_runs,
        starts: tdfa.automaton.starts,
        body,
        nodes,
        jumps,
        registers: tdfa.registers + 1,
        finals: tdfa.finals.clone(),
        suffixes: tdfa.suffixes.clone(),
        tables: tests.tables,
    })
}

/// The runs to test in line, and the others.
fn classify_runs(nodes: &HashMap<StateId, Node>, attempts_once: bool) -> (Vec<Run>, Vec<Run>) {
    let skipped: Vec<Run> = nodes.values().filter_map(|node| Some(node.skip.as_ref()?.run)).collect();
    let counted = nodes.values().filter_map(|node| match node.shortcut {
        Some(Shortcut::Counted { run, .. }) => Some(run),
        _ => None,
    });
    let reused = |run: &Run| attempts_once && skipped.iter().filter(|&other| other == run).count() > 1;
    let mut runs: Vec<Run> = skipped.iter().copied().chain(counted).collect();
    runs.sort_unstable();
    runs.dedup();
    runs.into_iter().partition(|run| run.is_simple() && !reused(run))
}

impl Node {
    fn actions(&self) -> Vec<&Action> {
        let mut actions = Vec::new();
        if let Some(Shortcut::Chain { actions: along, .. }) = &self.shortcut {
            actions.extend(along.iter().map(|(_, action)| action));
        }
        let Some(branch) = &self.branch else { return actions };
        actions.extend(branch.tests.iter().map(|(_, action)| action));
        actions.extend(branch.switch.iter().map(|(_, action)| action));
        match &branch.wide {
            Some(Wide::Any(action)) => actions.push(action),
            Some(Wide::Classes { arms, .. }) => actions.extend(arms.iter().map(|(_, action)| action)),
            None => {}
        }
        actions.extend([&branch.otherwise, &branch.end]);
        actions
    }

    /// The likeliest comes last.
    fn targets(&self) -> Vec<StateId> {
        let mut targets: Vec<_> = self.actions().iter().rev().filter_map(|action| action.target).collect();
        targets.extend(self.shortcut.iter().map(
            |(Shortcut::Counted { target, .. } | Shortcut::Join { target, .. } | Shortcut::Chain { target, .. })| {
                *target
            },
        ));
        targets
    }

    /// A rough measure of the work for rustc.
    fn size(&self) -> usize {
        let scans = usize::from(self.skip.is_some()) + usize::from(self.shortcut.is_some());
        let weight = |action: &&Action| usize::from(action.target.is_some()) + action.operations.len().div_ceil(4);
        1 + 4 * scans + self.actions().iter().map(weight).sum::<usize>()
    }
}
