//! Whether a lexer can pass a space without matching it.

use super::graph::Graph;
use crate::determinize::StateId;

/// The rule that takes a space, if that is one of a run, and the rest of the run would be a token of the same rule.
pub(super) fn rule_of_spaces(graph: &Graph<'_>, starts: &[Option<StateId>]) -> Option<usize> {
    let start = starts[0].filter(|_| starts.iter().all(|start| *start == starts[0]))?;
    let (.., inside) = graph.moves(start).find(|(bytes, ..)| bytes.contains(b' '))?;
    let rule = graph.edge(inside, graph.alphabet.len()).accept?;
    let is_alike = |column: usize| match graph.edge(inside, column).target {
        None => graph.edge(inside, column).accept == Some(rule),
        target => target == Some(inside) && graph.edge(start, column).target == target,
    };
    (0..=graph.alphabet.len()).all(is_alike).then_some(rule)
}
