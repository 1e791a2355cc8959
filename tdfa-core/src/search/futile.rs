//! Runs of symbols in which no match can start, once an attempt at the first has failed.

use super::anchors::{is_bounded_by, is_marker};
use crate::alphabet::Alphabet;
use crate::expr::{Expr, SetId};
use crate::look::{Context, Look};
use crate::util::ByteSet;

#[derive(Default)]
pub(super) struct Futile {
    pub classes: Vec<u32>,
    /// Only a run with fewer symbols than this is futile.
    pub shorter_than: Option<usize>,
}

impl Futile {
    pub fn new(expr: &Expr, alphabet: &Alphabet) -> Self {
        match leading_loop(expr) {
            Some((set, shorter_than)) => Self { classes: alphabet.classes(set).to_vec(), shorter_than },
            None => Self { classes: within_assertion(expr, alphabet), shorter_than: None },
        }
    }

    /// The bytes that a run can pass without decoding.
    pub fn bytes(&self, alphabet: &Alphabet) -> ByteSet {
        let wide = alphabet.undecoded_wide(|class| self.classes.contains(&(class as u32)));
        let narrow = self.classes.iter().filter_map(|&class| alphabet.narrow.get(class as usize));
        narrow.fold(ByteSet::EMPTY, |all, &bytes| all | bytes) & !ByteSet::HIGH | wide
    }
}

/// A loop with no upper bound would have carried the failed attempt to any later start in its run.
/// Another loop cannot start in a run that is too short for it.
fn leading_loop(expr: &Expr) -> Option<(SetId, Option<usize>)> {
    let Expr::Repeat(repeat) = expr.items().iter().find(|item| !is_marker(item))? else { return None };
    let mut body = repeat.body.items().iter().filter(|item| !is_marker(item));
    match (body.next(), body.next()) {
        (Some(Expr::Symbol(set)), None) if repeat.max.is_none() => Some((*set, None)),
        (Some(Expr::Symbol(set)), None) if repeat.min > 2 => Some((*set, Some(repeat.min as usize))),
        _ if repeat.min > 0 => leading_loop(&repeat.body),
        _ => None,
    }
}

/// The classes between any two of which a leading assertion fails.
fn within_assertion(expr: &Expr, alphabet: &Alphabet) -> Vec<u32> {
    if !alphabet.decides_assertions() {
        return Vec::new();
    }
    let never_within = |contexts: &[Context]| {
        let fails =
            |look: Look| contexts.iter().all(|&behind| contexts.iter().all(|&ahead| !look.holds(behind, ahead)));
        is_bounded_by(expr, false, &fails)
    };
    let lines = [Context::AsciiWord, Context::WideWord, Context::Other, Context::Invalid];
    let Some(contexts) = [&lines[..], &lines[..2], &lines[..1]].into_iter().find(|contexts| never_within(contexts))
    else {
        return Vec::new();
    };
    let wide_within =
        |class: usize| contexts.contains(&alphabet.contexts[class].0) && contexts.contains(&alphabet.contexts[class].1);
    let narrow_within = |set: &ByteSet| set.bytes().all(|byte| contexts.contains(&Context::of_byte(byte)));
    let within = |&class: &usize| alphabet.narrow.get(class).map_or_else(|| wide_within(class), narrow_within);
    (0..alphabet.len()).filter(within).map(|class| class as u32).collect()
}
