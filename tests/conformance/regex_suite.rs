//! The test data of the `regex` crate.

use std::collections::BTreeMap;

use harness::expanded::searcher::Searcher;
use harness::reference::trimmed;
use harness::verdict::{Verdict, about, agree, assert_all};
use tdfa_oracle::pike::Offsets;
use tdfa_oracle::shared::{RegexCase, Shared, report};

use crate::Expansions;

/// The matches from the case's start. No iterator of `regex` is anchored or starts later, so for
/// those cases the rule for empty matches is applied here.
fn matches(searcher: &Searcher, case: &RegexCase) -> Vec<Offsets> {
    if case.start == 0 && !case.anchored {
        return searcher.all_captures(&case.haystack).into_iter().map(|groups| groups.offsets).collect();
    }
    let next = if case.anchored { searcher.captures_anchored_at } else { searcher.captures_at };
    let (mut all, mut at) = (Vec::<Offsets>::new(), case.start);
    while let Some(groups) = (at <= case.haystack.len()).then(|| next(&case.haystack, at)).flatten() {
        if all.last().is_some_and(|last| last[1] == groups.offsets[1]) {
            at += 1;
        } else {
            at = groups.offsets[1].unwrap();
            all.push(groups.offsets);
        }
    }
    all
}

fn check(searcher: &Searcher, case: &RegexCase) -> Verdict {
    let mut found = matches(searcher, case);
    found.truncate(case.limit);
    if case.matches.iter().all(|offsets| offsets.len() == 2) {
        found.iter_mut().for_each(|offsets| offsets.truncate(2));
    }
    agree("matches", found, case.matches.iter().cloned().map(trimmed).collect())?;
    if case.anchored {
        return Ok(());
    }
    let first = case.matches.first().map(|offsets| offsets[0].unwrap()..offsets[1].unwrap());
    agree("is_match_at", (searcher.is_match_at)(&case.haystack, case.start), first.is_some())?;
    agree("find_at", (searcher.find_at)(&case.haystack, case.start), first)
}

#[test]
#[cfg_attr(not(has_regex_suite), ignore = "needs shared data: see tests/README.md")]
fn every_applicable_case_passes() {
    let shared = Shared::require();
    let expansions = Expansions::leftmost_first(&shared);
    let (mut verdicts, mut skipped) = (Vec::new(), BTreeMap::new());
    for case in shared.regex_suite() {
        match &case.pattern {
            Err(reason) => *skipped.entry(*reason).or_insert(0) += 1,
            Ok(pattern) => verdicts.push(about(
                || format!("{}: {pattern} on \"{}\"", case.name, case.haystack.escape_ascii()),
                || check(expansions.get(pattern, case.bytes).0, &case),
            )),
        }
    }
    let passed = verdicts.iter().filter(|verdict| verdict.is_ok()).count();
    report(&format!("regex suite: {passed} of {} applicable cases pass; skipped for {skipped:?}", verdicts.len()));
    assert_all(verdicts);
}
