//! For a pattern that ends with `$`: a DFA that reads back from the end to the start of the match.

use super::anchors::is_marker;
use crate::analysis::Analysis;
use crate::determinize::determinize;
use crate::expr::{Expr, SymbolSet};
use crate::frequency;
use crate::options::{Notation, Options};
use crate::tables::automata;
use crate::tnfa::Tnfa;
use crate::util::Budget;

const STEPS: usize = 200_000;
const MAX_BYTES: usize = 16 << 10;
/// A last loop over this share of bytes would have the DFA read whole lines, which generated code
/// does faster forwards.
const ALMOST_ANYTHING: f64 = 0.8;

/// The table of the DFA, if it is small and likely to stop soon.
pub(super) fn table(analysis: &Analysis<'_>) -> Option<Vec<u8>> {
    let (expr, sets) = (&analysis.syntax.rules[0].expr, &analysis.syntax.sets);
    // Invalid UTF-8 is classified by what comes before it, which does not work backwards.
    let readable = analysis.alphabet.text || !analysis.alphabet.decodes && analysis.alphabet.decides_assertions();
    if !readable || ends_with_anything(expr, sets) {
        return None;
    }
    // The tag notation matches the longest prefix, which here is the leftmost start.
    let options = Options { notation: Notation::Tags, ..Options::default() };
    let tnfa = Tnfa::new([(&reversed(expr, sets), false)].into_iter(), sets, &options).ok()?;
    let dfa = determinize(&tnfa, &analysis.alphabet.mirrored(), &mut Budget::new(STEPS)).ok()?;
    Some(automata::recognizer(&dfa.automaton)).filter(|table| table.len() <= MAX_BYTES)
}

fn ends_with_anything(expr: &Expr, sets: &[SymbolSet]) -> bool {
    let last = expr.items().iter().rfind(|item| !is_marker(item) && !matches!(item, Expr::Look(_)));
    let Some(Expr::Repeat(repeat)) = last else { return false };
    let spans_words =
        |set: &SymbolSet| set.single_bytes().contains(b' ') && frequency::of_set(set.single_bytes()) > ALMOST_ANYTHING;
    matches!(repeat.body, Expr::Symbol(set) if spans_words(&sets[set.index()]))
}

/// The expression for the reversed strings, without tags.
fn reversed(expr: &Expr, sets: &[SymbolSet]) -> Expr {
    match expr {
        Expr::Symbol(set) => Expr::Symbol(*set),
        Expr::Look(look) => Expr::Look(look.mirrored()),
        Expr::Tag(_) | Expr::Enter | Expr::Leave => Expr::EMPTY,
        Expr::Concat(items) => {
            Expr::concat(items.iter().rev().filter(|item| !is_marker(item)).map(|item| reversed(item, sets)).collect())
        }
        Expr::Alt(alt) => Expr::alt(alt.branches.iter().map(|branch| reversed(branch, sets)).collect(), sets),
        Expr::Repeat(repeat) => Expr::repeat(reversed(&repeat.body, sets), repeat.min, repeat.max, true, sets),
    }
}
