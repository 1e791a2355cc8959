//! Rule sets against the naive lexer.

use harness::interpreted::check_lexer;
use tdfa_oracle::expanded::RuleSet;
use tdfa_oracle::expr::Notation;
use tdfa_oracle::generate::{DIALECTS, Shape};

use crate::for_seeds;

#[test]
fn random_rule_sets() {
    for_seeds(150, |rng| {
        let dialect = rng.pick(&DIALECTS);
        let set = RuleSet::random(Shape { dialect, notation: Notation::Lexer, lazy: true, size: 5 }, rng);
        check_lexer(&set.patterns(), set.bytes, &set.sources(2))
    });
}
