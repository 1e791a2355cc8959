//! Ways past several states with no branch that depends on the data.

use super::byte_tests::Tests;
use super::graph::{Graph, TdfaEdge, are_alike, is_plain};
use super::node::{Action, Check, Shortcut};
use super::run::Run;
use crate::determinize::StateId;
use crate::util::ByteSet;
use tdfa_runtime::table::search::MAX_CHAIN;

/// A chain that leaves the states it passes in place must be this long to pay for its code.
const MIN_OPTIONAL_CHAIN: usize = 4;
/// The most paths through alternatives of one length, and the most bytes in each.
const MAX_PATHS: usize = 8;
const MAX_PATH_LENGTH: usize = 4;
/// The most ranges in a set that a chain tests by vectors. `\w` has this many in ASCII.
const MAX_LAYERS: usize = 4;

pub(super) struct Found {
    pub shortcut: Shortcut,
    /// Where it does not apply, matching stops, so the states that it passes need no code.
    pub exhaustive: bool,
    /// The bytes that a chain can pass before its last.
    pub chained: ByteSet,
}

/// Marks the states passed as `bypassed`, since a shortcut from each would be quadratic.
pub(super) fn find(graph: &Graph<'_>, state: StateId, bypassed: &mut [bool], tests: &mut Tests) -> Option<Found> {
    if graph.self_loop(state).is_some() {
        return None;
    }
    let counted = graph.enabled.vectors.then(|| counted(graph, state, tests)).flatten();
    let (found, passed) = counted.or_else(|| graph.enabled.chains.then(|| chain(graph, state, tests)).flatten())?;
    passed.iter().for_each(|state| bypassed[state.index()] = true);
    Some(found)
}

/// The states of `x{n,m}` after the first `n`.
fn counted(graph: &Graph<'_>, first: StateId, tests: &mut Tests) -> Option<(Found, Vec<StateId>)> {
    let (bytes, _, _) =
        graph.moves(first).filter(|(_, edge, _)| is_plain(edge)).max_by_key(|(bytes, ..)| bytes.len())?;
    let (narrow, wide) = (&graph.alphabet.narrow, graph.alphabet.decoded_classes());
    let others = (0..narrow.len()).filter(|&class| (narrow[class] & bytes).is_empty());
    let others: Vec<usize> = others.chain([graph.alphabet.len()]).collect();
    if others.iter().all(|&column| graph.edge(first, column).fails()) {
        return None;
    }
    let (mut passed, mut last) = (Vec::new(), first);
    while let Some((_, _, next)) = graph.moves(last).find(|&(set, edge, _)| set == bytes && is_plain(edge))
        && !graph.is_start(next)
        && graph.predecessors[next.index()].len() == 1
        && others.iter().all(|&column| are_alike(graph.edge(next, column), graph.edge(first, column)))
    {
        passed.push(std::mem::replace(&mut last, next));
    }
    if passed.is_empty() {
        return None;
    }
    let narrow_only = passed
        .iter()
        .any(|&state| wide.clone().any(|class| !are_alike(graph.edge(state, class), graph.edge(last, class))));
    let (run, test) = (Run::over(bytes), tests.of(bytes, ByteSet::EMPTY));
    let shortcut = Shortcut::Counted { run, test, limit: passed.len(), narrow_only, target: last };
    Some((Found { shortcut, exhaustive: !narrow_only, chained: ByteSet::EMPTY }, passed))
}

/// Paths of one length from one state to another.
struct Link {
    paths: Vec<Vec<ByteSet>>,
    /// What each step does, the same on every path.
    actions: Vec<Action>,
    passed: Vec<StateId>,
    target: StateId,
}

fn link(graph: &Graph<'_>, state: StateId) -> Option<Link> {
    let (mut paths, mut actions, mut passed) = (vec![(Vec::new(), state)], Vec::new(), Vec::new());
    while actions.len() < MAX_PATH_LENGTH {
        let (mut longer, mut model) = (Vec::new(), None::<&TdfaEdge>);
        for (path, end) in paths {
            // A path that ends here is as likely as the others, and would have to go round the chain.
            if graph.self_loop(end).is_some() || graph.moves(end).next().is_none() {
                return None;
            }
            passed.push(end);
            for (bytes, edge, target) in graph.moves(end) {
                let model = model.get_or_insert(edge);
                if longer.len() == MAX_PATHS || model.accept != edge.accept || model.effect != edge.effect {
                    return None;
                }
                longer.push(([&path[..], &[bytes]].concat(), target));
            }
        }
        actions.push(Action { target: None, ..graph.action(model?) });
        paths = longer;
        let target = paths[0].1;
        if paths.iter().all(|(_, end)| *end == target) {
            return Some(Link { paths: paths.into_iter().map(|(path, _)| path).collect(), actions, passed, target });
        }
    }
    None
}

/// Whether `state` accepts nowhere, and leads on by single bytes only.
fn only_moves(graph: &Graph<'_>, state: StateId) -> bool {
    let mut beyond_bytes = graph.alphabet.decoded_classes().chain([graph.alphabet.len()]);
    graph.edges(state).iter().all(|edge| edge.accept.is_none() && edge.fork.is_none())
        && beyond_bytes.all(|column| graph.edge(state, column).fails())
}

fn chain(graph: &Graph<'_>, first: StateId, tests: &mut Tests) -> Option<(Found, Vec<StateId>)> {
    let (mut links, mut passed, mut last, mut length) = (Vec::<Link>::new(), Vec::new(), first, 0);
    while let Some(link) = link(graph, last).filter(|link| length + link.actions.len() <= MAX_CHAIN) {
        (last, length) = (link.target, length + link.actions.len());
        passed.extend(&link.passed);
        links.push(link);
        // Going on past a join would repeat the code after it for each way in.
        if passed.contains(&last)
            || graph.predecessors[last.index()].iter().any(|&from| !passed.contains(&StateId::new(from)))
        {
            break;
        }
    }
    let tight = links.iter().take_while(|link| link.passed.iter().all(|&state| only_moves(graph, state))).count();
    let exhaustive = links[..tight].iter().map(|link| link.actions.len()).sum::<usize>() >= 2;
    if exhaustive {
        links.truncate(tight);
    } else if length < MIN_OPTIONAL_CHAIN {
        return None;
    }

    let (mut checks, mut actions, mut plain, mut length) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for link in &links {
        if let [path] = &link.paths[..] {
            plain.extend(path);
        } else {
            check_sets(length - plain.len(), &std::mem::take(&mut plain), tests, &mut checks);
            checks.push(Check::Paths(
                length,
                (0..link.actions.len()).map(|step| path_table(link, step, tests)).collect(),
            ));
        }
        actions.extend((length..).zip(link.actions.iter().cloned()).filter(|(_, action)| *action != Action::default()));
        length += link.actions.len();
    }
    check_sets(length - plain.len(), &plain, tests, &mut checks);
    let shortcut = Shortcut::Chain { length, checks, actions, target: links.last()?.target };
    let before_last = |(index, link): (usize, &Link)| {
        let steps = link.actions.len() - usize::from(index + 1 == links.len());
        link.paths.iter().flat_map(|path| &path[..steps]).fold(ByteSet::EMPTY, |all, &set| all | set)
    };
    let chained = links.iter().enumerate().map(before_last).fold(ByteSet::EMPTY, |all, set| all | set);
    Some((Found { shortcut, exhaustive, chained }, links.into_iter().flat_map(|link| link.passed).collect()))
}

fn path_table(link: &Link, step: usize, tests: &mut Tests) -> usize {
    let mut entries = [0; 256];
    for (index, path) in link.paths.iter().enumerate() {
        path[step].bytes().for_each(|byte| entries[byte as usize] |= 1 << index);
    }
    tests.table(entries)
}

/// Checks that the bytes from `offset` are in `sets`, several at once where those have few ranges.
pub fn check_sets(offset: usize, sets: &[ByteSet], tests: &mut Tests, checks: &mut Vec<Check>) {
    let all: Vec<Vec<(u8, u8)>> = sets.iter().map(|set| set.ranges()).collect();
    let mut done = 0;
    while done < sets.len() {
        let with_ranges =
            |most: usize| all[done..].iter().take_while(|ranges| (1..=most).contains(&ranges.len())).count();
        let literal = sets[done..].iter().take_while(|set| set.len() == 1).count();
        // A vector's test for one range costs about as much as those of four bytes alone.
        let layers = (1..=MAX_LAYERS).rfind(|&layers| with_ranges(layers) >= 4 * layers.min(2));
        let (at, length) = (offset + done, layers.map_or(0, with_ranges));
        if literal > 1 && literal >= length {
            checks.push(Check::Literal(at, all[done..][..literal].iter().map(|ranges| ranges[0].0).collect()));
            done += literal;
        } else if length > 0 {
            // The last load overlaps the one before.
            let width = 1 << length.min(16).ilog2();
            for start in (0..length).step_by(width).map(|start| start.min(length - width)) {
                let columns = &all[done + start..][..width];
                let layer = |layer: usize| columns.iter().map(|ranges| ranges[layer % ranges.len()]).collect();
                checks.push(Check::Ranges(
                    at + start,
                    (0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(layer).collect(),
                ));
            }
            done += length;
        } else {
            checks.push(Check::Byte(at, tests.of(sets[done], ByteSet::EMPTY)));
            done += 1;
        }
    }
}
