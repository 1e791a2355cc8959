//! Self-loops that can be taken a vector at a time.

use super::byte_tests::Tests;
use super::graph::{Graph, SelfLoop, TdfaEdge, is_plain};
use super::node::{Action, Skip};
use super::run::Run;
use crate::determinize::StateId;
use crate::frequency;
use crate::registers::is_idempotent;
use crate::util::ByteSet;

/// A pair is worth testing if it passes at least this share of all bytes that would be stops.
const USEFUL_PAIRS: f64 = 0.003;

/// Gives `graph` the self-loop of each state.
pub(super) fn find_all(graph: &mut Graph<'_>) {
    graph.loops = (0..graph.loops.len()).map(|state| find(graph, StateId::new(state))).collect();
}

fn find(graph: &Graph<'_>, state: StateId) -> Option<SelfLoop> {
    let loops = graph
        .edges(state)
        .iter()
        .enumerate()
        .filter(|(_, edge)| edge.target == Some(state) && is_idempotent(&edge.effect));
    let (edge, taken) = loops.max_by_key(|&(index, _)| graph.bytes(state)[index].len())?;
    let wide = graph.wide_edge(state) == Some(edge);
    let passes = graph.bytes(state)[edge] | if wide { ByteSet::HIGH } else { ByteSet::EMPTY };
    let pairs = is_plain(taken).then(|| false_starts(graph, state)).flatten();
    (graph.enabled.vectors && !passes.is_empty()).then_some(SelfLoop { state, edge, run: Run { passes, pairs }, wide })
}

pub(super) fn skip(found: &SelfLoop, graph: &Graph<'_>, tests: &mut Tests) -> Skip {
    let test = tests.of(found.run.passes, ByteSet::EMPTY);
    Skip { run: found.run, test, last: Action { target: None, ..graph.action(graph.edge_of(found)) }, wide: found.wide }
}

/// Bytes that leave `state`, and the bytes after which they might as well not have.
///
/// In `.* \{`, a space leads to another state. But unless `{` follows, that state does just what
/// this one would, and nothing reads what the space wrote.
fn false_starts(graph: &Graph<'_>, state: StateId) -> Option<[ByteSet; 2]> {
    let (liveness, alphabet) = (graph.liveness.as_ref()?, graph.alphabet);
    let leaves_no_trace = |edge: &TdfaEdge| {
        edge.accept.is_none() && edge.effect.iter().all(|operation| !liveness.is_read_from(state, operation.register))
    };
    let exits = graph.moves(state).filter(|&(_, edge, target)| target != state && leaves_no_trace(edge));
    let pairs = exits.map(|(firsts, _, target)| {
        let alike = |class: usize| {
            graph.edge(target, class) == graph.edge(state, class) && graph.edge(state, class).target.is_some()
        };
        let narrow = (0..alphabet.narrow.len()).filter(|&class| alike(class));
        let high = alphabet.decodes && alphabet.decoded_classes().all(alike);
        let seconds =
            narrow.fold(if high { ByteSet::HIGH } else { ByteSet::EMPTY }, |all, class| all | alphabet.narrow[class]);
        (frequency::of_set(firsts) * frequency::of_set(seconds), [firsts, seconds])
    });
    pairs.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 >= USEFUL_PAIRS).map(|best| best.1)
}
