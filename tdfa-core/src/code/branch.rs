//! The choice of one transition.

use super::byte_tests::Tests;
use super::graph::Graph;
use super::node::{Action, Branch, Wide};
use crate::determinize::StateId;
use crate::frequency;
use crate::util::{ByteSet, sort_by};
use std::ops::Range;

/// Arms for sets of bytes above which one jump through a table is better than a row of tests.
const MAX_TESTS: usize = 4;
/// Single bytes above which they make a jump table anyway, which rare sets may as well join.
const MAX_SINGLE_BYTES: usize = 8;
/// An arm of the first state with this share of bytes, as that of a lexer's names, is tested before the jump. A branch
/// that goes wrong is found out sooner than a jump.
const TESTED_SHARE: f64 = 0.25;

pub(super) fn plan(graph: &Graph<'_>, state: StateId, tests: &mut Tests) -> Branch {
    let (edges, mut bytes) = (graph.edges(state), graph.bytes(state).to_vec());
    let mut impossible = graph.self_loop(state).map_or(ByteSet::EMPTY, |found| found.run.passes);
    let wide_edge = graph.wide_edge(state);
    let stepped_by_byte = wide_edge
        .filter(|&edge| edges[edge].stops() || edges[edge].target.is_some_and(|target| graph.swallows_wide(target)));
    if let Some(edge) = stepped_by_byte {
        bytes[edge] |= ByteSet::HIGH;
    }
    let mut arms: Vec<(usize, ByteSet)> = bytes.iter().map(|&set| set & !impossible).enumerate().collect();
    arms.retain(|(_, set)| !set.is_empty());

    // The default is the largest arm that stops, or else the largest. It is not used for a wide
    // character unless it stops, since it steps over one byte.
    let default = arms.iter().map(|&(edge, set)| (edges[edge].stops(), set.len(), edge)).max().map(|best| best.2);
    arms.retain(|&(edge, _)| Some(edge) != default);
    let otherwise = default.map_or_else(Action::default, |edge| graph.action_at(state, edge));
    let wide = match wide_edge {
        _ if !graph.alphabet.decodes || stepped_by_byte.is_some() || impossible & ByteSet::HIGH == ByteSet::HIGH => {
            None
        }
        Some(edge) => Some(Wide::Any(graph.action_at(state, edge))),
        None => Some(by_class(graph, state, default.filter(|&edge| edges[edge].stops()))),
    };

    let singles = arms.iter().filter(|(_, set)| set.len() == 1).count();
    let switches = arms.len() - singles > MAX_TESTS || singles > MAX_SINGLE_BYTES;
    let mut arms: Vec<_> = arms.into_iter().map(|(edge, set)| (frequency::of_set(set), edge, set)).collect();
    sort_by(&mut arms, &|a, b| b.0.total_cmp(&a.0));
    let is_tested = |&(share, _, set): &(f64, usize, ByteSet)| {
        if switches { graph.is_start(state) && share > TESTED_SHARE } else { set.len() > 1 }
    };
    let (tested, switched): (Vec<_>, Vec<_>) = arms.into_iter().partition(is_tested);
    let test = |(_, edge, set): (f64, usize, ByteSet)| {
        let test = tests.of(set, impossible);
        impossible |= set;
        (test, graph.action_at(state, edge))
    };
    let tests = tested.into_iter().map(test).collect();
    let switch = switched.into_iter().map(|(_, edge, set)| (set, graph.action_at(state, edge))).collect();
    Branch {
        tests,
        switch,
        wide,
        otherwise,
        end: graph.action_at(state, graph.columns(state)[graph.alphabet.len()] as usize),
    }
}

fn by_class(graph: &Graph<'_>, state: StateId, default: Option<usize>) -> Wide {
    let (edges, classes) = (graph.edges(state), graph.alphabet.decoded_classes());
    let mut ranges: Vec<Vec<Range<usize>>> = vec![Vec::new(); edges.len()];
    for class in classes.clone() {
        let ranges = &mut ranges[graph.columns(state)[class] as usize];
        match ranges.last_mut() {
            Some(last) if last.end == class => last.end += 1,
            _ => ranges.push(class..class + 1),
        }
    }
    let listed = ranges.into_iter().enumerate().filter(|(edge, ranges)| Some(*edge) != default && !ranges.is_empty());
    let arms: Vec<_> = listed.map(|(edge, ranges)| (ranges, graph.action_at(state, edge))).collect();
    let spelled = arms.iter().map(|(ranges, action)| Some((graph.alphabet.few_characters(ranges)?, action.clone())));
    if let Some(arms) = spelled.collect() {
        return Wide::Characters(arms);
    }

    let plain_loop = Action { target: Some(state), ..Action::default() };
    let looping =
        arms.iter().find(|(_, action)| *action == plain_loop).filter(|_| classes.len() <= 64 && graph.enabled.vectors);
    let bits = |ranges: &[Range<usize>]| {
        ranges.iter().cloned().flatten().fold(0, |bits, class| bits | 1 << (class - classes.start))
    };
    Wide::Classes { looping: looping.map(|(ranges, _)| (classes.start, bits(ranges))), arms }
}
