//! A TDFA as structured code: nodes that test bytes, inside labelled blocks and loops.

mod branch;
mod byte_tests;
mod detour;
mod graph;
mod layout;
mod node;
mod run;
mod self_loop;
mod shortcut;
mod spaces;

use crate::alphabet::Alphabet;
use crate::determinize::StateId;
use crate::look::CONTEXTS;
use crate::options::{Notation, Options};
use crate::registers::{Register, Suffix, Tdfa};
use crate::util::ByteSet;
pub use byte_tests::Tests;
use graph::Graph;
pub use layout::{Jump, Statement};
pub use node::{Action, Branch, Check, Node, Shortcut, Skip, Test, Wide};
pub use run::Run;
pub use shortcut::check_sets;
use std::collections::HashMap;

/// Arms and operations above which rustc takes too long. A program has few lexers and enums of rules, and they gain
/// the most from being code.
const MAX_SIZE: usize = 3000;
const MAX_LEXER_SIZE: usize = 12_000;
/// The same where a backtracker is about as fast. This much takes a second in release, and the time grows faster.
const MAX_SMALL_SIZE: usize = 1500;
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
    /// What is appended to histories.
    pub suffixes: Vec<Suffix>,
    /// Tables indexed by a byte.
    pub tables: Vec<[u8; 256]>,
    /// The bytes that a chain can pass before its last, where nothing else is tried if it fails.
    pub(crate) chained: ByteSet,
    /// It takes rustc so long that a program should have only one copy.
    pub is_large: bool,
    /// It fails at some wide characters with which the TDFA goes on.
    pub needs_detour: bool,
    /// A rule whose token is the same but for its start, if a space before it is passed first.
    pub rule_of_spaces: Option<usize>,
}

/// Lays `tdfa` out, unless the code would be too large. That is sooner if it `has_rival` of about its speed.
pub(crate) fn plan(tdfa: &Tdfa, alphabet: &Alphabet, options: &Options, has_rival: bool) -> Option<Code> {
    let max_size = match options.notation {
        Notation::Lexer => MAX_LEXER_SIZE,
        _ if tdfa.rule_tags.len() > 1 => MAX_LEXER_SIZE,
        _ if has_rival => MAX_SMALL_SIZE,
        _ => MAX_SIZE,
    };
    if tdfa.automaton.states.len() > max_size || tdfa.registers > MAX_REGISTERS {
        return None;
    }
    let narrowed = detour::without_rare_edges(tdfa, alphabet, options);
    let tdfa = narrowed.as_ref().unwrap_or(tdfa);
    let mut graph = Graph::new(tdfa, alphabet, options.optimizations);
    self_loop::find_all(&mut graph);
    let (mut tests, mut chained) = (Tests::default(), ByteSet::EMPTY);
    let starts: Vec<StateId> = tdfa.automaton.starts.iter().flatten().copied().collect();
    let (mut nodes, mut successors, mut size) = (HashMap::new(), HashMap::new(), 0);
    let (mut pending, mut bypassed) = (starts.clone(), vec![false; tdfa.automaton.states.len()]);
    while let Some(state) = pending.pop() {
        if nodes.contains_key(&state) {
            continue;
        }
        let found =
            (!bypassed[state.index()]).then(|| shortcut::find(&graph, state, &mut bypassed, &mut tests)).flatten();
        // A chain that fails stops at its start.
        let exhaustive = found.as_ref().is_some_and(|found| {
            found.exhaustive && !(options.exact_stops && matches!(found.shortcut, Shortcut::Chain { .. }))
        });
        chained |= found.as_ref().filter(|_| exhaustive).map_or(ByteSet::EMPTY, |found| found.chained);
        let skip = graph.self_loop(state).map(|found| self_loop::skip(found, &graph, &mut tests));
        let branch = (!exhaustive).then(|| branch::plan(&graph, state, &mut tests));
        let node = Node {
            ensures_match: graph.ensures_match(state),
            always_accepts: tdfa.automaton.states[state.index()].always_accepts,
            skip,
            shortcut: found.map(|found| found.shortcut),
            branch,
        };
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
    Some(Code {
        starts: tdfa.automaton.starts,
        body,
        nodes,
        jumps,
        registers: tdfa.registers + 1,
        finals: tdfa.finals.clone(),
        suffixes: tdfa.suffixes.clone(),
        tables: tests.tables,
        chained,
        is_large: size > MAX_SIZE,
        needs_detour: narrowed.is_some(),
        rule_of_spaces: spaces::rule_of_spaces(&graph, &tdfa.automaton.starts),
    })
}
