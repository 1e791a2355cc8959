//! Minimization: Moore's refinement, where edges with different operations are different.
//!
//! Only states with a successor that has just changed its class are looked at again, which keeps
//! long chains linear.

use super::tdfa::{Operation, Value};
use crate::determinize::{Automaton, Edge, Fork, State, StateId};
use crate::util::{Budget, Interner, TooBig, sort_by};

type Registers = Automaton<Vec<Operation>>;

/// Merges equivalent states, if that is `enabled`, and then equal edges.
pub(crate) fn minimize(automaton: &mut Registers, enabled: bool, budget: &mut Budget) {
    if enabled {
        merge_states(automaton, budget);
    }
    merge_edges(automaton);
}

/// If the budget runs out, the automaton stays as it was.
pub(crate) fn merge_states(automaton: &mut Registers, budget: &mut Budget) {
    let Ok(classes) = equivalence_classes(automaton, budget) else { return };
    let mut numbers = vec![None; classes.len()];
    let mut kept = Vec::new();
    for (state, &class) in std::mem::take(&mut automaton.states).into_iter().zip(&classes) {
        if numbers[class as usize].is_none() {
            numbers[class as usize] = Some(StateId::new(kept.len()));
            kept.push(state);
        }
    }
    automaton.states = kept;
    let renumber =
        |state: &mut Option<StateId>| *state = state.and_then(|state| numbers[classes[state.index()] as usize]);
    automaton.starts.iter_mut().for_each(renumber);
    automaton.edges_mut().for_each(|edge| renumber(&mut edge.target));
}

/// Gives each state one edge for each distinct behaviour.
fn merge_edges(automaton: &mut Registers) {
    for state in &mut automaton.states {
        let mut distinct = Vec::new();
        let mut numbers = vec![None; state.edges.len()];
        for index in 0..numbers.len() {
            merge_edge(index, &mut state.edges, &mut numbers, &mut distinct);
        }
        if numbers.iter().enumerate().any(|(index, &number)| number != Some(index)) {
            state.columns = state.columns.iter().filter_map(|&edge| Some(numbers[edge as usize]? as u32)).collect();
        }
        state.edges = distinct;
    }
}

/// Moves an edge to `distinct`, unless it or its equal is there, and gives its number.
fn merge_edge(
    index: usize,
    edges: &mut [Edge<Vec<Operation>>],
    numbers: &mut [Option<usize>],
    distinct: &mut Vec<Edge<Vec<Operation>>>,
) -> usize {
    if let Some(number) = numbers[index] {
        return number;
    }
    let mut edge = std::mem::take(&mut edges[index]);
    if let Some(Fork { ways, .. }) = &mut edge.fork {
        *ways = ways.map(|way| merge_edge(way, edges, numbers, distinct));
        if ways[0] == ways[1] {
            return *numbers[index].insert(ways[0]);
        }
    }
    let same = distinct.iter().position(|known| known.target == edge.target && *known == edge);
    *numbers[index].insert(same.unwrap_or_else(|| {
        distinct.push(edge);
        distinct.len() - 1
    }))
}

fn equivalence_classes(automaton: &Registers, budget: &mut Budget) -> Result<Vec<u32>, TooBig> {
    let states = &automaton.states[..];
    let mut labels = Interner::new();
    let mut label = |edge: &Edge<Vec<Operation>>| match edge.accept {
        None if edge.effect.is_empty() => 0,
        _ => labels.intern(&encode(edge)).0 as u32 + 1,
    };
    let edge_labels: Vec<Vec<u32>> = states.iter().map(|state| state.edges.iter().map(&mut label).collect()).collect();
    let predecessors = automaton.predecessors(|_| true);

    let (mut classes, mut sizes) = (vec![0; states.len()], vec![states.len()]);
    let (mut dirty, mut queued): (Vec<usize>, _) = ((0..states.len()).collect(), vec![false; states.len()]);
    while !dirty.is_empty() {
        let (mut signatures, mut groups) = (Interner::new(), Vec::<Vec<usize>>::new());
        for id in dirty.drain(..) {
            queued[id] = false;
            budget.spend(states[id].columns.len() / 3 + 2 * states[id].edges.len() + 10)?;
            let (group, new) = signatures.intern(&signature(id, &states[id], &edge_labels[id], &classes));
            if new {
                groups.push(Vec::new());
            }
            groups[group].push(id);
        }
        // A dirty state differs from the clean ones of its class. If there are none, the largest
        // group comes last and keeps the class.
        sort_by(&mut groups, &|a, b| a.len().cmp(&b.len()));
        for group in groups {
            let old = classes[group[0]] as usize;
            if sizes[old] > group.len() {
                sizes[old] -= group.len();
                for &id in &group {
                    classes[id] = sizes.len() as u32;
                    dirty
                        .extend(predecessors[id].iter().filter(|&&state| !std::mem::replace(&mut queued[state], true)));
                }
                sizes.push(group.len());
            }
        }
    }
    Ok(classes)
}

/// The state's class, then the label and the target's class wherever they change along its columns.
fn signature(id: usize, state: &State<Vec<Operation>>, labels: &[u32], classes: &[u32]) -> Vec<u32> {
    let (columns, edges) = (&*state.columns, state.edges.as_slice());
    let mut words = vec![classes[id], state.always_accepts as u32];
    let (mut column, mut last_edge, mut last) = (0, usize::MAX, (u32::MAX, 0));
    while column < columns.len() {
        let edge = columns[column] as usize;
        if edge != last_edge && edges[edge].fork.is_some() {
            words.push(column as u32);
            describe_fork(edge, edges, labels, classes, &mut words);
            (last_edge, last) = (edge, (FORK, 0));
        } else if edge != last_edge {
            let target = if let Some(target) = edges[edge].target { classes[target.index()] } else { u32::MAX };
            if labels[edge] != last.0 || target != last.1 {
                words.extend_from_slice(&[column as u32, labels[edge], target]);
            }
            (last_edge, last) = (edge, (labels[edge], target));
        }
        column += 1;
    }
    words
}

/// In a signature, in place of a label.
const FORK: u32 = u32::MAX;

fn describe_fork(edge: usize, edges: &[Edge<Vec<Operation>>], labels: &[u32], classes: &[u32], words: &mut Vec<u32>) {
    let Some(Fork { around, ways }) = edges[edge].fork else {
        return words.extend([labels[edge], edges[edge].target.map_or(u32::MAX, |target| classes[target.index()])]);
    };
    words.extend([FORK, around as u32]);
    ways.into_iter().for_each(|way| describe_fork(way, edges, labels, classes, words));
}

fn encode(edge: &Edge<Vec<Operation>>) -> Vec<u32> {
    let mut words = vec![edge.accept.map_or(u32::MAX, |rule| rule as u32)];
    for &Operation { register, value } in &edge.effect {
        words.extend_from_slice(&match value {
            Value::Position => [register.0, 0, 0],
            Value::Nil => [register.0, 1, 0],
            Value::Copy(source) => [register.0, 2, source.0],
            Value::Append(source, suffix) => [register.0, 3 + suffix.0, source.0],
        });
    }
    words
}
