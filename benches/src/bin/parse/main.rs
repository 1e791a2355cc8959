//! Races `#[derive(Parse)]` against the parsers that people use or write for speed, and prints the table.

mod commands;
mod contest;
mod lines;
mod values;

use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::geometric_mean;

const USAGE: &str = "usage: parse [--rounds N] [jobs | enums | part of a job's name]...";

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(60);
    let filter = arguments.filter();

    let jobs = [
        values::address,
        values::timestamp,
        values::version,
        values::uuid,
        lines::access_log,
        lines::measurement,
        commands::six_commands,
        lines::numbers,
        lines::http_head,
    ];
    let mut table = Table::new(["Job", "Parse", "Fastest peer", "Its time", "Ratio"]);
    let mut ratios = Vec::new();
    for contest in jobs.map(|job| job()).into_iter().filter(|contest| filter.admits("jobs", contest.name)) {
        let (name, (ours, peer, theirs)) = (contest.name, contest.run(rounds));
        ratios.push(theirs / ours);
        table.row(name, [figure(ours), peer.to_owned(), figure(theirs), figure(theirs / ours)]);
    }
    if let Some(mean) = geometric_mean(ratios) {
        table.row("geometric mean", ["", "", "", &figure(mean)].map(String::from));
        table.print("Nanoseconds for a value:");
    }

    if filter.admits("enums", "enums") {
        let [few, many] = commands::four_and_forty(rounds);
        let mut table = Table::new(["Enum", "4 commands", "40 commands", "Ratio"]);
        table.row("Parse", [few, many, many / few].map(figure));
        table.print("Nanoseconds for a command:");
    }
}
