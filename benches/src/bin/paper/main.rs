//! The paper's second and third experiments: registers against multi-pass TDFA.

mod auto;
mod density;
mod dynamic;
mod executors;
mod http;
mod just_in_time;

use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::input;

const USAGE: &str = "\
usage: paper [--rounds N] [EXPERIMENT or part of a row's name]...

  jit       construction and matching, with registers and multi-pass
  auto      generated code against multi-pass, as nondeterminism grows
  density   sparse tags against full parsing, as the pattern grows
  http      HTTP heads, with a history of their fields
  dynamic   tdfa::dynamic beside regex";

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(7);
    let filter = arguments.filter();
    input::note_absent_shared_files();

    just_in_time::report(&filter, rounds);
    auto::report(&filter, rounds);
    density::report(&filter, rounds);
    http::report(&filter, rounds);
    dynamic::report(&filter, rounds);
}
