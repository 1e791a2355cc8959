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
        let rules = Shape { dialect, notation: Notation::Lexer, lazy: true, size: 5 }.rules(rng);
        let set = RuleSet::winning(&rules, dialect);
        if set.rules.is_empty() {
            return Ok(());
        }
        check_lexer(&set.patterns(), set.bytes, &set.sources(2))
    });
}
