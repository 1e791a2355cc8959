//! Chris Kuklewicz's POSIX submatch cases.

use harness::expanded::searcher::offsets;
use harness::reference::trimmed;
use harness::verdict::{about, agree, assert_all};
use tdfa::dynamic::RegexBuilder;
use tdfa_oracle::pike::Offsets;
use tdfa_oracle::shared::{PosixCase, Shared, report};

use crate::Expansions;

fn check_suite(shared: &Shared, engine: &str, run: impl Fn(&PosixCase) -> Option<Offsets>) {
    let cases = shared.posix_suite();
    assert_all(cases.iter().map(|case| {
        about(
            || format!("{}: {} on {:?}", case.name, case.pattern, case.haystack),
            || match (run(case), case.offsets.clone().map(trimmed)) {
                (found, listed) if !case.wrong => agree("groups", found, listed),
                (found, listed) if found == listed => Err(format!("gave the wrong answer {found:?}")),
                _ => Ok(()),
            },
        )
    }));
    report(&format!("POSIX suite: all {} cases pass through {engine}", cases.len()));
}

#[test]
#[cfg_attr(not(has_posix_suite), ignore = "needs shared data: see tests/README.md")]
fn every_case_passes_through_the_macro() {
    let shared = Shared::require();
    let expansions = Expansions::posix(&shared);
    check_suite(&shared, "regex!", |case| {
        let (searcher, _) = expansions.get(&case.pattern, false);
        Some((searcher.captures_at)(case.haystack.as_bytes(), 0)?.offsets)
    });
}

#[test]
#[cfg_attr(not(has_posix_suite), ignore = "needs shared data: see tests/README.md")]
fn every_case_passes_through_dynamic() {
    let shared = Shared::require();
    check_suite(&shared, "dynamic", |case| {
        let regex = RegexBuilder::new(&case.pattern).posix(true).build().unwrap();
        Some(offsets(&*regex.captures(&case.haystack)?).offsets)
    });
}
