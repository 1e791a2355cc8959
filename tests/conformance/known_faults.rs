//! `cases.json`: kinds of fault that users have met in other engines.

use harness::expanded::haystacks;
use harness::expanded::searcher::offsets;
use harness::interpreted::check_regex;
use harness::reference::{RegexOracle, trimmed};
use harness::verdict::{about, agree, assert_all};
use tdfa::dynamic::RegexBuilder;
use tdfa_oracle::expanded;
use tdfa_oracle::inputs::VECTOR;
use tdfa_oracle::pike::Pike;
use tdfa_oracle::shared::Shared;

use crate::{Expansions, LEXERS, STALE};

#[test]
#[cfg_attr(not(has_known_faults), ignore = "needs shared data: see tests/README.md")]
fn regex_cases_agree_with_pikevm() {
    let shared = Shared::require();
    let expansions = Expansions::leftmost_first(&shared);
    let mut verdicts = Vec::new();
    for fault in shared.known_faults("regex") {
        // Padding takes each input to the vector prefilters.
        let padded = fault.inputs.iter().map(|input| format!("{0}{input}{0}", " ".repeat(VECTOR + 3)));
        let inputs: Vec<_> = padded.chain(fault.inputs.clone()).map(String::into_bytes).collect();
        for pattern in &fault.patterns {
            let (searcher, invocation) = expansions.get(pattern, false);
            verdicts.push(searcher.check(invocation, &[inputs.clone(), haystacks(invocation)].concat()));
            verdicts.push(check_regex(pattern, false, &RegexOracle::pike(pattern, false), &inputs));
        }
    }
    assert_all(verdicts);
}

/// Each of these inputs has only one parse, so `PikeVM`'s answer is the POSIX one too.
#[test]
#[cfg_attr(not(has_known_faults), ignore = "needs shared data: see tests/README.md")]
fn posix_cases_pass_through_the_macro_and_dynamic() {
    let shared = Shared::require();
    let expansions = Expansions::posix(&shared);
    let mut verdicts = Vec::new();
    for fault in shared.known_faults("posix") {
        for pattern in &fault.patterns {
            let (searcher, _) = expansions.get(pattern, false);
            let dynamic = RegexBuilder::new(pattern).posix(true).build().unwrap();
            let pike = Pike::new(pattern, false).unwrap();
            let grown = fault.inputs.iter().filter(|_| fault.kind.contains("grow"));
            let grown = grown.flat_map(|input| [100, 255, 256].map(|n| input.chars().cycle().take(n).collect()));
            for input in grown.chain(fault.inputs.iter().cloned()) {
                let expected = pike.captures(input.as_bytes(), 0, false).map(trimmed);
                let expanded = (searcher.captures_at)(input.as_bytes(), 0).map(|groups| groups.offsets);
                let built = dynamic.captures(&input).map(|captures| offsets(&captures).offsets);
                let check = || agree("macro and dynamic", [&expanded, &built], [&expected; 2]);
                verdicts.push(about(|| format!("{pattern} on {input:?}"), check));
            }
        }
    }
    assert_all(verdicts);
}

#[test]
#[cfg_attr(not(has_known_faults), ignore = "needs shared data: see tests/README.md")]
fn lexer_cases_agree_with_the_naive_lexer() {
    let shared = Shared::require();
    let sets = expanded::shared_lexers(&shared);
    assert_eq!(sets.len(), LEXERS.len(), "{STALE}");
    let faults = shared.known_faults("lexer");
    assert_all(LEXERS.iter().zip(&sets).zip(faults).map(|((lexer, set), fault)| {
        let mut sources = set.sources(VECTOR + 4);
        if fault.kind.contains("grow the body") {
            let body = fault.inputs[0].trim_matches('"');
            sources.push(format!("\"{}\"", body.repeat((256 << 10) / body.len())).into_bytes());
        }
        lexer.check(set, &sources)
    }));
}
