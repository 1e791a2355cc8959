//! The filter of a set, which must pass every pattern that matches.

use harness::verdict::{agree, located};
use std::cell::Cell;
use tdfa::__private::SetFilter;
use tdfa_core::{Options, compile_set};
use tdfa_oracle::sets::{haystacks, random_set};

#[test]
fn the_filter_passes_all_that_match_and_few_others() {
    let (ruled_out, failing) = (Cell::new(0), Cell::new(0));
    crate::for_seeds(24, |rng| {
        let (patterns, bytes) = (random_set(rng.below(1 << 30) as u64, rng.between(1, 40)), rng.one_in(4));
        let texts: Vec<&str> = patterns.iter().map(String::as_str).collect();
        let plan = compile_set(&texts, &Options { bytes, ..Options::default() }).unwrap();
        let (filter, oracle) = (SetFilter::read(&plan.filter), regex::bytes::RegexSet::new(&patterns).unwrap());
        for haystack in haystacks(&patterns, bytes) {
            let (matching, mut memory) = (oracle.matches(&haystack), vec![0; filter.memory()]);
            filter.candidates(&haystack, &mut memory);
            let mut in_parts = vec![0; filter.memory()];
            filter.begin(&mut in_parts);
            for start in (0..haystack.len().max(1)).step_by(5) {
                filter.pass(&haystack, start..haystack.len().min(start + 5), &mut in_parts);
            }
            located(agree("a pass in parts", &in_parts, &memory), &haystack, 0)?;
            for (index, pattern) in patterns.iter().enumerate() {
                let passes = memory[index / 32] >> (index % 32) & 1 != 0;
                located(agree(pattern, passes || !matching.matched(index), true), &haystack, 0)?;
                ruled_out.set(ruled_out.get() + usize::from(!passes));
                failing.set(failing.get() + usize::from(!matching.matched(index)));
            }
        }
        Ok(())
    });
    assert!(2 * ruled_out.get() > failing.get(), "only {ruled_out:?} of {failing:?} were ruled out");
}
