//! What `tdfa` costs a user's build, in time and in size.

mod cpu;
mod everyday;
mod expansion;
mod programs;
mod scratch;
mod sizes;
mod times;
mod unit;

use tdfa_bench_harness::arguments::Arguments;
use unit::Unit;

const USAGE: &str = "\
usage: builds [OPTION]... [GROUP or part of a name]...

  everyday   edit-release, edit-check, clean-debug, clean-release, methods, binary
  times      cold, dynamic, hundred-debug, hundred-release, grok, agents, counted-word, blow-up,
             erased, large-set, lexer-language, lexer-toml, lexer-sql
  expansion
  sizes      apache, dynamic, paper-example, unicode-tables

  --unit SECONDS   take this for U, instead of timing a cold build of regex
  --alone          leave regex and regex-lite out of `everyday`";

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let unit = Unit::new(arguments.value("--unit"));
    let alone = arguments.flag("--alone");
    let filter = arguments.filter();

    everyday::report(&filter, &unit, alone);
    times::report(&filter, &unit);
    if filter.admits("expansion", "expansion") {
        expansion::report();
    }
    sizes::report(&filter);
}
