//! Races `#[derive(Lexer)]` against logos, and prints the table.

mod contests;

use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::input;
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::{best_speeds, geometric_mean};

const USAGE: &str = "usage: lexers [--rounds N] [plain | fields | callbacks | ports | part of a source's name]...";

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(60);
    let filter = arguments.filter();
    input::note_absent_shared_files();

    let [ours, theirs] = contests::ENGINES;
    let mut table = Table::new(["Source", "Tokens", ours, theirs, "Ratio"]);
    let mut all = Vec::new();
    for group in contests::all().chunk_by(|a, b| a.group == b.group) {
        let mut ratios = Vec::new();
        for contest in group.iter().filter(|contest| filter.admits(contest.group, contest.name)) {
            let mut cells = vec![contest.group.to_owned()];
            if let Some((bytes, mut jobs)) = contest.checked_jobs() {
                let speeds = best_speeds(&mut jobs, bytes, rounds);
                ratios.push(speeds[0] / speeds[1]);
                cells.extend([speeds[0], speeds[1], speeds[0] / speeds[1]].map(figure));
            } else {
                cells.push("skipped".to_owned());
            }
            table.row(contest.name, cells);
        }
        all.extend(&ratios);
        if let Some(mean) = geometric_mean(ratios) {
            table.row("geometric mean", [group[0].group, "", "", &figure(mean)].map(String::from));
        }
    }
    if let Some(mean) = geometric_mean(all) {
        table.row("geometric mean", ["all", "", "", &figure(mean)].map(String::from));
    }
    table.print("Throughput in MB/s:");
}
