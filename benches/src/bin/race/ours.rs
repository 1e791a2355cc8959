//! Our entry for each workload. The loop of `apache` is the symbol `ours::apache::run`.

use tdfa_bench_harness::workload::{Matcher, Workload};

macro_rules! entries {
    ($(($module:ident, $name:tt, $mode:ident, $groups:tt, $pattern:tt))*) => {
        $(tdfa_benches::workload_module!($module, $mode, $groups, $pattern);)*

        /// `regex!` with its default options.
        pub fn matcher(workload: &Workload) -> Matcher {
            match workload.name {
                $($name => Box::new($module::run),)*
                name => unreachable!("{name} is not a workload"),
            }
        }
    };
}

tdfa_benches::with_workloads!(entries);
