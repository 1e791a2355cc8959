//! The DFA of a part of the pattern, over an alphabet of its own.

use super::follow::Follow;
use crate::alphabet::Alphabet;
use crate::analysis::Analysis;
use crate::determinize::{Automaton, Edge, Fork, State, StateId, determinize_deferring};
use crate::expr::{Expr, LookAround, SetId, SymbolSet};
use crate::look::Look;
use crate::registers::{Operation, merge_states};
use crate::tables::{alphabet, automata};
use crate::tnfa::Tnfa;
use crate::util::{Budget, ByteSet, position_or_push};

/// The steps of construction for one DFA: some for each TNFA state, and a few more. A log format has many such
/// parts, and one that fails only stays code, so each gets a few milliseconds.
const STEPS_PER_TNFA_STATE: usize = 400;
const STEPS: usize = 20_000;
/// A larger table would not stay in the processor's cache beside the others of its pattern.
const MAX_BYTES: usize = 64 << 10;

/// The arguments of the runtime's `Subpattern::read`, unless the DFA is too large.
pub(super) fn tables(expr: &Expr, follow: &Follow, analysis: &Analysis<'_>) -> Option<[Vec<u8>; 3]> {
    let mut local = Local { all_arounds: &analysis.syntax.arounds, ..Local::default() };
    let expr = local.copy(expr);
    // A count is kept in the answers of a call, which hold nothing of a part.
    if local.arounds.iter().any(|around| around.is_counted) {
        return None;
    }
    let mut sets: Vec<SymbolSet> = local.sets.iter().map(|set| analysis.syntax.sets[set.index()].clone()).collect();
    let Alphabet { text, decodes, .. } = analysis.alphabet;
    sets.push(symbols_starting_with(follow.bytes, decodes));
    let alphabet = Alphabet::of_sets(&sets, &local.looks, &local.arounds, text, decodes).ok()?;
    // Only the set of all symbols has invalid UTF-8, which the rest of the pattern may not look at.
    let may_follow =
        if follow.bytes == ByteSet::ALL && !text && decodes { alphabet.any() } else { SetId::new(sets.len() - 1) };

    let tnfa = Tnfa::of_part(&expr, &sets, analysis.options)?;
    let budget = &mut Budget::new(STEPS + STEPS_PER_TNFA_STATE * tnfa.states.len());
    let automaton = minimized(determinize_deferring(&tnfa, &alphabet, may_follow, follow.at_end, budget).ok()?, budget);
    let transitions = automata::subpattern(&automaton, &alphabet);
    let (classes, atoms) = alphabet::write(&alphabet, &local.arounds, &sets, analysis.options, true).ok()?;
    (transitions.len() <= MAX_BYTES).then_some([classes, atoms, transitions])
}

/// The sets and assertions that the part uses.
#[derive(Default)]
struct Local<'a> {
    sets: Vec<SetId>,
    looks: Vec<Look>,
    arounds: Vec<LookAround>,
    /// The index of each in the whole pattern.
    originals: Vec<usize>,
    /// Those of the whole pattern.
    all_arounds: &'a [LookAround],
}

impl Local<'_> {
    /// The same expression, with its sets numbered as they are here.
    fn copy(&mut self, expr: &Expr) -> Expr {
        let mut copy = expr.clone();
        self.renumber(&mut copy);
        copy
    }

    fn renumber(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Symbol(set) => *set = SetId::new(position_or_push(&mut self.sets, *set)),
            Expr::Look(look) => drop(position_or_push(&mut self.looks, *look)),
            Expr::Around(around) => {
                // Bodies share the look-arounds inside them, so copying each use would double the work at each level.
                if !self.originals.contains(&around.index) {
                    let mut own = self.all_arounds[around.index].clone();
                    self.renumber(&mut own.body);
                    self.arounds.push(own);
                    self.originals.push(around.index);
                }
                around.index = position_or_push(&mut self.originals, around.index);
            }
            _ => expr.children_mut().iter_mut().for_each(|child| self.renumber(child)),
        }
    }
}

fn symbols_starting_with(bytes: ByteSet, decodes: bool) -> SymbolSet {
    let has_high = !(bytes & ByteSet::HIGH).is_empty();
    let single = if decodes { bytes & !ByteSet::HIGH } else { bytes };
    let single = single.ranges().into_iter().map(|(first, last)| (first.into(), last.into()));
    SymbolSet {
        ranges: single.chain((decodes && has_high).then_some((0x80, 0x10_FFFF))).collect(),
        raw: has_high && !decodes,
    }
}

/// Minimization follows targets, so for that while each deferred state is the target of an edge of its
/// own, in a second set of columns.
fn minimized(automaton: Automaton<Option<StateId>>, budget: &mut Budget) -> Automaton<Option<StateId>> {
    let defers = automaton.edges().any(|edge| edge.effect.is_some());
    let spread = |state: State<Option<StateId>>| {
        let edge = |fork, target, accept| Edge { fork, target, accept, effect: Vec::<Operation>::new() };
        let mut edges: Vec<_> = state.edges.iter().map(|own| edge(own.fork, own.target, own.accept)).collect();
        if !defers {
            return State { columns: state.columns, edges, always_accepts: false };
        }
        let shifted = |fork: Fork| Fork { ways: fork.ways.map(|way| way + state.edges.len()), ..fork };
        edges.extend(state.edges.iter().map(|own| edge(own.fork.map(shifted), own.effect, None)));
        let second = state.columns.iter().map(|column| column + state.edges.len() as u32);
        State { columns: state.columns.iter().copied().chain(second).collect(), edges, always_accepts: false }
    };
    let mut spread = Automaton { starts: automaton.starts, states: automaton.states.into_iter().map(spread).collect() };
    merge_states(&mut spread, budget);
    let gather = |State { columns, edges, .. }: State<Vec<Operation>>| {
        let sets = 1 + usize::from(defers);
        let (own, deferred) = edges.split_at(edges.len() / sets);
        let edge = |(index, &Edge { fork, target, accept, .. }): (usize, &Edge<_>)| Edge {
            fork,
            target,
            accept,
            effect: deferred.get(index).and_then(|edge| edge.target),
        };
        let edges = own.iter().enumerate().map(edge).collect();
        State { columns: columns[..columns.len() / sets].into(), edges, always_accepts: false }
    };
    Automaton { starts: spread.starts, states: spread.states.into_iter().map(gather).collect() }
}
