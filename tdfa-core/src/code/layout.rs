//! A graph of nodes as nested blocks and loops, since Rust has no `goto`.
//!
//! The strongly connected components go in topological order, and a forward jump breaks out of a
//! block that ends just before its target. A component with a cycle is a loop: without the edges
//! into its head, it is laid out in the same way. Only a loop with several entries, which is
//! irreducible, dispatches on a variable.

use crate::determinize::StateId;
use crate::util::{components, sort};
use std::collections::HashMap;

/// Blocks and loops inside each other. rustc recurses on them.
const MAX_DEPTH: usize = 160;

/// A piece of the matcher's control flow.
#[derive(Clone, Debug)]
pub enum Statement {
    /// The jump to the first node.
    Start,
    /// The code of a state, which always ends in a jump.
    Node(StateId),
    /// Opens a block with this label.
    Block(usize),
    /// Opens a loop with this label.
    Loop(usize),
    /// Closes the last block or loop.
    Close,
    /// Jumps by the state in the dispatch variable.
    Dispatch(Vec<(StateId, Jump)>),
}

/// How to reach a node.
#[derive(Clone, Copy, Debug)]
pub struct Jump {
    /// The label of a block to break out of, or of a loop to continue.
    pub label: usize,
    /// The label is that of a loop.
    pub backward: bool,
    /// The target must be put in the dispatch variable first.
    pub dispatched: bool,
}

type Jumps = HashMap<(Option<StateId>, StateId), Jump>;

/// `None` if the nesting would be too deep.
pub(super) fn lay_out(
    starts: &[StateId],
    successors: &HashMap<StateId, Vec<StateId>>,
) -> Option<(Vec<Statement>, Jumps)> {
    let mut states: Vec<StateId> = successors.keys().copied().collect();
    sort(&mut states);
    let size = states.last().map_or(0, |last| last.index() + 1);
    let successors =
        (0..size).map(|state| successors.get(&StateId::new(state)).map_or(&[][..], Vec::as_slice)).collect();
    let mut layout =
        Layout { successors, routes: vec![None; size], body: Vec::new(), jumps: HashMap::new(), labels: 0, depth: 0 };
    layout.region(&states, None, Entry::Start(starts))?;
    Some((layout.body, layout.jumps))
}

/// How control comes into a region.
#[derive(Clone, Copy)]
enum Entry<'a> {
    Start(&'a [StateId]),
    Head,
    Dispatch(&'a [StateId]),
}

struct Layout<'a> {
    successors: Vec<&'a [StateId]>,
    /// The jump to each state from the code that is being written.
    routes: Vec<Option<Jump>>,
    body: Vec<Statement>,
    jumps: Jumps,
    labels: usize,
    depth: usize,
}

/// A component of a region.
#[derive(Default)]
struct Unit {
    states: Vec<StateId>,
    cyclic: bool,
    entries: Vec<StateId>,
    /// The first unit that jumps to it.
    first_source: Option<usize>,
}

impl Layout<'_> {
    /// Writes `states`, where the edges into `head` continue the enclosing loop.
    fn region(&mut self, states: &[StateId], head: Option<StateId>, entry: Entry<'_>) -> Option<()> {
        let entries = match entry {
            Entry::Start(entries) | Entry::Dispatch(entries) => entries,
            Entry::Head => &[],
        };
        let units = self.units(states, head, entries);
        let (back_edge, first_label) = (head.and_then(|head| self.routes[head.index()]), self.labels);
        self.labels += units.len();
        let route = |index: usize| Jump {
            label: first_label + index,
            backward: false,
            dispatched: units[index].entries.len() > 1,
        };
        for (index, unit) in units.iter().enumerate() {
            unit.entries.iter().for_each(|state| self.routes[state.index()] = Some(route(index)));
        }

        for (index, (unit, blocks)) in units.iter().zip(block_openings(&units)).enumerate() {
            if unit.first_source.is_some() {
                self.close();
            }
            for &target in blocks.iter().rev() {
                self.open(Statement::Block(first_label + target))?;
            }
            if index == 0 {
                self.enter(entry)?;
                head.inspect(|head| self.routes[head.index()] = back_edge);
            } else if unit.cyclic {
                self.cycle(unit)?;
            } else {
                self.node(unit.states[0])?;
            }
        }
        Some(())
    }

    fn enter(&mut self, entry: Entry<'_>) -> Option<()> {
        let routed = |states: &[StateId]| {
            states.iter().map(|&state| Some((state, self.routes[state.index()]?))).collect::<Option<Vec<_>>>()
        };
        match entry {
            Entry::Start(states) => {
                self.jumps.extend(routed(states)?.into_iter().map(|(state, jump)| ((None, state), jump)));
                self.body.push(Statement::Start);
            }
            Entry::Dispatch(states) => self.body.push(Statement::Dispatch(routed(states)?)),
            Entry::Head => {}
        }
        Some(())
    }

    fn node(&mut self, state: StateId) -> Option<()> {
        for &target in self.successors[state.index()] {
            self.jumps.insert((Some(state), target), self.routes[target.index()]?);
        }
        self.body.push(Statement::Node(state));
        Some(())
    }

    fn cycle(&mut self, unit: &Unit) -> Option<()> {
        let ways_in = |entry: &&StateId| {
            unit.states.iter().filter(|state| self.successors[state.index()].contains(entry)).count()
        };
        let (head, dispatched) = (*unit.entries.iter().max_by_key(ways_in)?, unit.entries.len() > 1);
        self.routes[head.index()] = Some(Jump { label: self.labels, backward: true, dispatched });
        self.open(Statement::Loop(self.labels))?;
        self.labels += 1;
        self.region(&unit.states, Some(head), if dispatched { Entry::Dispatch(&unit.entries) } else { Entry::Head })?;
        self.close();
        Some(())
    }

    /// The components in order, after an empty unit that stands for the way in.
    fn units(&self, states: &[StateId], head: Option<StateId>, entries: &[StateId]) -> Vec<Unit> {
        let local = |state: &StateId| states.binary_search(state).ok().map(|index| index + 1);
        let inner = |state: &StateId| {
            self.successors[state.index()].iter().filter(|&&target| Some(target) != head).filter_map(local).collect()
        };
        let way_in = entries.iter().chain(&head).filter_map(local).collect();
        let edges: Vec<Vec<usize>> = std::iter::once(way_in).chain(states.iter().map(inner)).collect();

        let components = components(&edges);
        let mut unit_of = vec![0; edges.len()];
        let mut units: Vec<Unit> = components.iter().map(|_| Unit::default()).collect();
        for (index, component) in components.iter().enumerate().skip(1) {
            component.iter().for_each(|&node| unit_of[node] = index);
            units[index].states = component.iter().map(|node| states[node - 1]).collect();
            sort(&mut units[index].states);
        }
        // With no dispatch, control falls into the head.
        for (source, component) in components.iter().enumerate().skip(usize::from(entries.is_empty())) {
            for &target in component.iter().flat_map(|&node| &edges[node]) {
                let (unit, state) = (&mut units[unit_of[target]], states[target - 1]);
                if unit_of[target] == source {
                    unit.cyclic = true;
                } else if !unit.entries.contains(&state) {
                    unit.entries.push(state);
                    unit.first_source.get_or_insert(source);
                }
            }
        }
        units
    }

    fn open(&mut self, statement: Statement) -> Option<()> {
        self.body.push(statement);
        self.depth += 1;
        (self.depth <= MAX_DEPTH).then_some(())
    }

    fn close(&mut self) {
        self.body.push(Statement::Close);
        self.depth -= 1;
    }
}

/// For each unit, the later units whose blocks open just before it, innermost first. A block opens
/// as late as it can: at its first jump, or earlier where it would cross another block.
fn block_openings(units: &[Unit]) -> Vec<Vec<usize>> {
    let (mut openings, mut outermost) = (vec![Vec::new(); units.len()], Vec::<(usize, usize)>::new());
    for (end, unit) in units.iter().enumerate() {
        let Some(mut start) = unit.first_source else { continue };
        while let Some((earlier_start, _)) = outermost.pop_if(|(_, earlier_end)| *earlier_end > start) {
            start = start.min(earlier_start);
        }
        outermost.push((start, end));
        openings[start].push(end);
    }
    openings
}
