//! What `tdfa` costs a user's build, in time and in size.

mod expansion;
mod programs;
mod scratch;
mod sizes;
mod times;

use tdfa_bench_harness::arguments::Arguments;

const USAGE: &str = "\
usage: builds [--unit SECONDS] [GROUP or part of a name]...

  times      cold, hundred-debug, hundred-release, grok, agents, counted-word, blow-up,
             erased, large-set, lexer-tdfa, lexer-logos
  expansion
  sizes      apache, unicode-tables

  --unit SECONDS   take this for U, instead of timing a cold build of regex";

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let unit = arguments.value("--unit");
    let filter = arguments.filter();

    times::report(&filter, unit);
    if filter.admits("expansion", "expansion") {
        expansion::report();
    }
    sizes::report(&filter);
}
