//! What one type for any pattern costs, and what a set gains.

mod patterns;
mod set;

use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::input;

const USAGE: &str = "\
usage: erased [--rounds N] [GROUP or part of a workload's name]...

  real, search, ...   each workload as a tdfa::Regex, beside its own type
  set                 the first of the collection `agents` that matches, beside other sets";

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(30);
    let filter = arguments.filter();
    input::note_absent_shared_files();

    patterns::report(&filter, rounds);
    if filter.admits("set", "set") {
        set::report(rounds);
    }
}
