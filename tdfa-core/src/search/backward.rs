//! DFAs that read backwards, to where a match can start.

use crate::analysis::Analysis;
use crate::determinize::{Multipass, State, determinize};
use crate::expr::{Expr, SymbolSet};
use crate::options::{Notation, Options};
use crate::tables::automata;
use crate::tnfa::Tnfa;
use crate::util::Budget;

/// Most searches seldom run these DFAs, so they get little build time and little space.
const STEPS: usize = 60_000;
const MAX_BYTES: usize = 16 << 10;

pub(super) fn small_budget(analysis: &Analysis<'_>) -> Budget {
    Budget::new(STEPS).with_states(MAX_BYTES / size_of::<u32>() / (analysis.alphabet.len() + 1))
}

/// The DFA that reads from the end of a match and accepts at each start.
pub(super) fn from_end(analysis: &Analysis<'_>, budget: Budget) -> Option<Vec<u8>> {
    let (expr, sets) = (&analysis.syntax.rules[0].expr, &analysis.syntax.sets);
    Some(automata::recognizer(&dfa(&tnfa(&expr.reversed(true, sets), sets)?, analysis, budget)?.automaton, analysis))
}

/// The DFA that reads from anywhere inside a match of `part`, and is alive as far back as that can start. There is none
/// if every state goes on over the same symbols, as after `.*`: a walk over those is the same, and goes by vectors.
pub(super) fn from_inside(part: &Expr, analysis: &Analysis<'_>) -> Option<Vec<u8>> {
    let sets = &analysis.syntax.sets;
    let mut tnfa = tnfa(&part.reversed(false, sets), sets)?;
    tnfa.start_anywhere();
    let automaton = dfa(&tnfa, analysis, small_budget(analysis))?.automaton;
    let goes_on = |state: &State<_>| -> Vec<_> {
        state.columns.iter().map(|&edge| state.edges[edge as usize].target.is_some()).collect()
    };
    let first = goes_on(automaton.states.first()?);
    automaton.states.iter().any(|state| goes_on(state) != first).then(|| automata::recognizer(&automaton, analysis))
}

/// The tag notation matches the longest prefix, which here is the leftmost start.
fn tnfa(reversed: &Expr, sets: &[SymbolSet]) -> Option<Tnfa> {
    Tnfa::of_part(reversed, sets, &Options { notation: Notation::Tags, ..Options::default() })
}

fn dfa(tnfa: &Tnfa, analysis: &Analysis<'_>, mut budget: Budget) -> Option<Multipass> {
    determinize(tnfa, &analysis.alphabet.mirrored(), &mut budget).ok()
}
