//! The benchmarks' patterns, on their own haystacks and on sampled ones.

use harness::expanded::haystacks;
use harness::verdict::assert_all;
use tdfa_oracle::shared::Shared;

use crate::Expansions;

#[test]
#[cfg_attr(not(has_workloads), ignore = "needs shared data: see tests/README.md")]
fn workloads_agree_with_pikevm() {
    let shared = Shared::require();
    let expansions = Expansions::leftmost_first(&shared);
    assert_all(shared.workloads().into_iter().map(|workload| {
        let (searcher, invocation) = expansions.get(&workload.pattern, false);
        let mut inputs = haystacks(invocation);
        if let Some(path) = workload.haystack {
            let text = std::fs::read_to_string(path).unwrap();
            let lines: Vec<_> = text.lines().step_by(text.lines().count().div_ceil(200)).collect();
            inputs.push(lines.join("\n").into_bytes());
            inputs.extend(lines.into_iter().map(Vec::from));
        }
        searcher.check(invocation, &inputs)
    }));
}
