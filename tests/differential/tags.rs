//! `tdfa!` against the backtracker and the POSIX oracle.

use harness::interpreted::check_tags;
use harness::verdict::Verdict;
use tdfa_oracle::expr::Notation;
use tdfa_oracle::generate::{DIALECTS, Dialect, LETTERS, Shape};
use tdfa_oracle::inputs::Sampler;
use tdfa_oracle::records::record;
use tdfa_oracle::rng::Rng;

use crate::for_seeds;

fn on_short_inputs(rng: &mut Rng, dialect: &'static Dialect, posix: bool) -> Verdict {
    let expr = Shape { dialect, notation: Notation::Tags, lazy: !posix, size: 7 }.whole(rng);
    check_tags(&expr, dialect.bytes, posix, &dialect.short_inputs())
}

#[test]
fn ambiguous_expressions_leftmost_greedy() {
    for_seeds(300, |rng| on_short_inputs(rng, &LETTERS, false));
}

#[test]
fn ambiguous_expressions_posix() {
    for_seeds(220, |rng| on_short_inputs(rng, &LETTERS, true));
}

#[test]
fn the_whole_syntax_under_both_policies() {
    for_seeds(300, |rng| {
        let (dialect, posix) = (rng.pick(&DIALECTS), rng.one_in(3));
        on_short_inputs(rng, dialect, posix)
    });
}

#[test]
fn long_inputs_under_both_policies() {
    for_seeds(60, |rng| {
        let posix = rng.one_in(3);
        let expr = Shape { dialect: &LETTERS, notation: Notation::Tags, lazy: !posix, size: 8 }.expr(rng);
        let haystacks = Sampler::new(&expr.print(Notation::Regex), false, 0).around_matches(6);
        let manageable: Vec<_> = haystacks.into_iter().filter(|text| !posix || text.len() < 24).collect();
        check_tags(&expr, false, posix, &manageable)
    });
}

#[test]
fn records_with_counted_fields() {
    for_seeds(40, |rng| {
        let expr = record(rng, Notation::Tags);
        let haystacks = Sampler::new(&expr.print(Notation::Regex), false, 0).around_matches(20);
        check_tags(&expr, false, false, &haystacks)
    });
}
