//! The powerset construction (the paper's algorithm 3).

use super::automaton::{Edge, State, StateId};
use super::backlinks::{Backlinks, Multipass};
use super::closure::{self, Closer, Closure, Surroundings};
use super::columns::{Behind, Grouping, Groupings};
use super::forks::{Grouped, Settler, Source};
use super::shadowed::{self, Alias, Explored};
use crate::alphabet::Alphabet;
use crate::limits;
use crate::look::{CONTEXTS, Context};
use crate::tnfa::Tnfa;
use crate::util::{Budget, Interner, TooBig};

pub(crate) fn determinize(tnfa: &Tnfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Multipass, TooBig> {
    if !alphabet.decides_assertions() {
        return Err(TooBig("TNFA simulation, as it mixes a Unicode word boundary with single bytes".into()));
    }
    let mut builder = Builder::new(tnfa, alphabet);
    let starts = builder.starts();
    let (mut explored, mut origins) = (Vec::new(), Vec::new());
    let mut explore_all = || {
        while explored.len() < builder.kernels.len() {
            check_state_count(builder.kernels.len(), alphabet.len(), budget)?;
            let key = builder.kernels.get(explored.len()).to_vec();
            let state = builder.explore(explored.len(), &key, budget)?;
            if state.is_ok() {
                origins.push(match tnfa.starts.len() {
                    1 => vec![0; key.len() / 2],
                    _ => key[1..].iter().step_by(2).map(|&state| tnfa.states[state as usize].rule).collect(),
                });
            }
            explored.push(state);
        }
        Ok(())
    };
    let outcome = explore_all();
    budget.busiest = busiest_repetition(tnfa, &builder.kernels);
    outcome?;
    let automaton = shadowed::resolve(explored, starts);
    Ok(Multipass { automaton, sequences: builder.closer.sequences, origins, winners: builder.winners })
}

/// The repetition that has the most paths in the kernels with several: it is what multiplies the states.
fn busiest_repetition(tnfa: &Tnfa, kernels: &Interner) -> Option<usize> {
    const SAMPLES: usize = 32;
    let mut paths = Vec::new();
    let sampled = (0..kernels.len()).step_by(kernels.len() / SAMPLES + 1).map(|number| kernels.get(number));
    for state in sampled.filter(|key| key.len() > 3).flat_map(|key| key[1..].iter().step_by(2).take(100)) {
        if let Some(written) = tnfa.states[*state as usize].repetition {
            paths.resize(paths.len().max(written.0 + 1), 0);
            paths[written.0] += 1;
        }
    }
    let most = paths.iter().max()?;
    paths.iter().position(|count| count == most)
}

pub(crate) fn check_state_count(states: usize, classes: usize, budget: &Budget) -> Result<(), TooBig> {
    budget.check_states(states)?;
    if states > limits::TDFA_STATES {
        return Err(TooBig(format!("more than the limit of {} TDFA states", limits::TDFA_STATES)));
    }
    if states * (classes + 1) * 4 > limits::TABLE_BYTES {
        return Err(TooBig(format!("more than the limit of {} bytes of tables", limits::TABLE_BYTES)));
    }
    Ok(())
}

/// The closures of a state, and the sets that they step on.
pub(super) struct Closures {
    /// For each context ahead, that whose closure serves for it.
    variants: [Context; CONTEXTS],
    closures: Vec<(Context, Closure)>,
    pub sets: Vec<u32>,
    /// The state's key, and what that tells of each look-around.
    key: Vec<u32>,
    verdicts: Vec<Option<bool>>,
}

/// Makes the edge of a group of classes, from a closure and those of its configurations that step.
type Step<'s, Effect> = &'s dyn Fn(&mut Builder<'_>, &Closure, &[usize], usize, &Grouping) -> Edge<Effect>;

struct Exploring<'s, 'a, Effect> {
    builder: &'s mut Builder<'a>,
    key: &'s [u32],
    grouping: &'s Grouping,
    step: Step<'s, Effect>,
}

impl<Effect> Source<Effect> for Exploring<'_, '_, Effect> {
    fn close(&mut self, ahead: Context, verdicts: &[Option<bool>], budget: &mut Budget) -> Result<Grouped, TooBig> {
        let closure = self.builder.close_with(self.key, ahead, verdicts, budget)?;
        let stepping = self.builder.by_group(&closure, self.grouping);
        Ok((closure, stepping))
    }

    fn step(&mut self, closure: &Closure, stepping: &[usize], group: usize) -> Edge<Effect> {
        (self.step)(self.builder, closure, stepping, group, self.grouping)
    }
}

pub(super) struct Builder<'a> {
    tnfa: &'a Tnfa,
    alphabet: &'a Alphabet,
    closer: Closer<'a>,
    groupings: Groupings<'a>,
    sees_assertions: Vec<bool>,
    /// The key of a state is what is [`Behind`] it, then its kernel.
    pub kernels: Interner,
    /// For each set, the state that last stepped on it, and its number among that state's sets.
    set_numbers: Vec<(usize, usize)>,
    /// For each TNFA state or family, the round of stepping that last reached it, and at which state.
    reached: Vec<(u32, u32)>,
    round: u32,
    /// For each rule, those that have won where it accepts.
    pub winners: Vec<Vec<usize>>,
}

impl<'a> Builder<'a> {
    pub fn new(tnfa: &'a Tnfa, alphabet: &'a Alphabet) -> Self {
        Self {
            tnfa,
            alphabet,
            closer: Closer::new(tnfa),
            groupings: Groupings::new(alphabet),
            sees_assertions: closure::sees_assertions(tnfa),
            kernels: Interner::new(),
            set_numbers: vec![(usize::MAX, 0); alphabet.any().index() + 1],
            reached: vec![(0, 0); tnfa.states.len()],
            round: 0,
            winners: vec![Vec::new(); tnfa.starts.len()],
        }
    }

    /// The first state, by the context behind the start.
    pub fn starts(&mut self) -> [Option<StateId>; CONTEXTS] {
        Context::ALL.map(|behind| {
            let mut key = vec![Behind::new(self.alphabet.distinctions.behind[behind as usize], None).0];
            // All rules are inside any subexpression that one starts in.
            key.extend(self.tnfa.starts.iter().flat_map(|start| [start.0, self.tnfa.states[start.index()].depth]));
            key.iter_mut().skip(2).take(1).for_each(|first_shared| *first_shared = 0);
            Some(self.add_state(&mut key))
        })
    }

    fn has_assertions(&self, key: &[u32]) -> bool {
        let (sees, mut word) = (self.sees_assertions.as_slice(), 1);
        while word < key.len() && !sees[key[word] as usize] {
            word += 2;
        }
        word < key.len()
    }

    fn add_state(&mut self, key: &mut [u32]) -> StateId {
        if key[0] != 0 && !self.has_assertions(key) {
            key[0] = 0;
        }
        StateId::new(self.kernels.intern(key).0)
    }

    pub fn explore(&mut self, id: usize, key: &[u32], budget: &mut Budget) -> Result<Explored, TooBig> {
        let closures = self.close(id, key, budget)?;
        if let Some((mut key, kept)) = shadowed::reduce(key, closures.closures.iter().map(|(_, closure)| closure)) {
            return Ok(Err(Alias { state: self.add_state(&mut key), kept }));
        }
        let step =
            |builder: &mut Builder<'_>, closure: &Closure, stepping: &[usize], group: usize, grouping: &Grouping| {
                builder.step(closure, stepping, grouping.sights[group].after)
            };
        self.state(&closures, budget, &step).map(Ok)
    }

    pub fn close(&mut self, id: usize, key: &[u32], budget: &mut Budget) -> Result<Closures, TooBig> {
        let variants = match self.has_assertions(key) {
            true => self.alphabet.distinctions.ahead,
            false => [Context::Edge; CONTEXTS],
        };
        let class = Behind(key[0]).class();
        let verdicts = self.alphabet.verdicts.iter().map(|known| known.by_class[class.filter(|_| known.is_behind)?]);
        let verdicts: Vec<Option<bool>> = verdicts.collect();
        let (mut closures, mut sets) = (Vec::new(), Vec::new());
        for ahead in Context::ALL {
            if variants[ahead as usize] == ahead {
                let closure = self.close_with(key, ahead, &verdicts, budget)?;
                self.list_sets(id, &closure, &mut sets);
                closures.push((ahead, closure));
            }
        }
        Ok(Closures { variants, closures, sets, key: key.to_vec(), verdicts })
    }

    fn close_with(
        &mut self,
        key: &[u32],
        ahead: Context,
        verdicts: &[Option<bool>],
        budget: &mut Budget,
    ) -> Result<Closure, TooBig> {
        let closure = self.closer.close(&key[1..], Surroundings { behind: Behind(key[0]).context(), ahead, verdicts });
        budget.spend(closure.steps + 30).map(|()| closure)
    }

    /// The state whose edges `step` makes.
    pub fn state<Effect: Clone + Default>(
        &mut self,
        closures: &Closures,
        budget: &mut Budget,
        step: Step<'_, Effect>,
    ) -> Result<State<Effect>, TooBig> {
        let grouping = &*self.groupings.of(&closures.sets, budget)?;
        let edges = vec![Edge::default(); grouping.sights.len()];
        let (alphabet, source) = (self.alphabet, Exploring { builder: self, key: &closures.key, grouping, step });
        let mut settler =
            Settler { source, alphabet, grouping, budget, edges, keys: Interner::new(), known: Vec::new() };
        for (ahead, closure) in &closures.closures {
            for (group, stepping) in settler.source.builder.by_group(closure, grouping).iter().enumerate() {
                if closures.variants[grouping.sights[group].ahead as usize] == *ahead {
                    settler.edges[group] = settler.edge(group, closure, stepping, &closures.verdicts)?;
                }
            }
        }
        Ok(State { columns: grouping.columns.clone(), edges: settler.edges, always_accepts: false })
    }

    fn list_sets(&mut self, id: usize, closure: &Closure, sets: &mut Vec<u32>) {
        let numbers = self.set_numbers.as_mut_slice();
        for configuration in &closure.configurations {
            if numbers[configuration.set.index()].0 != id {
                numbers[configuration.set.index()] = (id, sets.len());
                sets.push(configuration.set.0);
            }
        }
    }

    /// The configurations that can step on each group of classes.
    fn by_group(&self, closure: &Closure, grouping: &Grouping) -> Vec<Vec<usize>> {
        let mut stepping = vec![Vec::new(); grouping.sights.len()];
        let (lists, numbers, inside) = (&mut stepping[..], &self.set_numbers[..], &grouping.inside[..]);
        let (configurations, mut index) = (&closure.configurations[..], 0);
        while index < configurations.len() {
            let mut groups = inside[numbers[configurations[index].set.index()].1].as_slice();
            while let [group, rest @ ..] = groups {
                lists[*group as usize].push(index);
                groups = rest;
            }
            index += 1;
        }
        stepping
    }

    /// The paper's `step_on_symbol`, for the configurations at the indices `stepping`.
    pub fn step(&mut self, closure: &Closure, mut stepping: &[usize], after: Behind) -> Edge<Backlinks> {
        let mut edge = Edge::<Backlinks>::default();
        if let Some(&(winner, link)) = closure.accepts.first() {
            (edge.accept, edge.effect.accept) = (Some(winner), Some(link));
            for &(rule, _) in &closure.accepts {
                if !self.winners[rule].contains(&winner) {
                    self.winners[rule].push(winner);
                }
            }
        }
        if stepping.is_empty() {
            return edge;
        }

        self.round += 1;
        let (configurations, reached) = (closure.configurations.as_slice(), self.reached.as_mut_slice());
        let states = self.tnfa.states.as_slice();
        let mut key = Vec::with_capacity(2 * stepping.len() + 1);
        key.push(after.0);
        let (mut shared, mut counted) = (0, 0);
        while let &[index, ref rest @ ..] = stepping {
            stepping = rest;
            while shared > 0 && counted < index {
                counted += 1;
                shared = shared.min(configurations[counted].shared);
            }
            let configuration = &configurations[index];
            let next = &states[configuration.next.index()];
            let best = &mut reached[if let Some(family) = next.family { family } else { configuration.next }.index()];
            // A path behind one of its family with at least as many copies left can never win.
            if best.0 != self.round || best.1 < configuration.next.0 {
                *best = (self.round, configuration.next.0);
                key.push(configuration.next.0);
                key.push(shared);
                edge.effect.step.push(configuration.link);
                (shared, counted) = (next.depth, index);
            }
        }
        edge.target = Some(self.add_state(&mut key));
        edge
    }
}
