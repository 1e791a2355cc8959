//! The workloads, and the loop that runs one through `regex!`.
//!
//! No pattern is expanded here: each program builds only its own.

use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::collection::entry::Entry;
use tdfa_bench_harness::fail;
use tdfa_bench_harness::workload::Workload;

include!(concat!(env!("OUT_DIR"), "/workloads.rs"));

/// The workloads that `filter` admits. It is an error if there are none.
pub fn chosen_workloads(filter: &Filter) -> Vec<&'static Workload> {
    let chosen: Vec<_> = WORKLOADS.iter().filter(|w| filter.admits(w.group, w.name)).collect();
    if chosen.is_empty() {
        let names: Vec<_> = WORKLOADS.iter().map(|workload| workload.name).collect();
        fail(format!("no workload matches; there are {}", names.join(", ")));
    }
    chosen
}

/// Defines a module whose function `run` is the harness's `Matcher` for a pattern and its options.
#[macro_export]
macro_rules! workload_module {
    ($module:ident, $mode:ident, $groups:tt, $($pattern_and_options:tt)*) => {
        pub mod $module {
            use tdfa_bench_harness::input::Input;
            use tdfa_bench_harness::workload::{Offsets, Rows};

            tdfa::regex!(pub struct Regex = $($pattern_and_options)*);

            #[inline(never)]
            pub fn run(input: &Input, cells: &mut [Offsets]) -> usize {
                let mut rows = Rows::new(cells, $groups);
                $crate::workload_module!(@$mode Regex, input, |captures| {
                    rows.push(|group| captures.get(group).map(|m| (m.start(), m.end())));
                });
                rows.count
            }
        }
    };
    (@lines $regex:ident, $input:ident, |$captures:ident| $body:block) => {
        for line in $input.lines() {
            if let Some($captures) = $regex.captures(line) $body
        }
    };
    (@search $regex:ident, $input:ident, |$captures:ident| $body:block) => {
        for $captures in $regex.captures_iter($input.text()) $body
    };
}
