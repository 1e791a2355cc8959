//! The tables of the collections.

use super::race::Outcome;
use crate::table::{Table, figure, spread};

/// A workload under this share of the speed of `regex` is counted as behind.
const BEHIND: f64 = 0.8;
/// The column that would only repeat the ratio to `regex` where PCRE2 did not run.
const OVER_THE_FASTER: &str = "Over the faster";

/// A heading, and its figure for an entry.
type Column = (&'static str, fn(&Outcome) -> Option<f64>);

const SPEEDS: [Column; 5] = [
    ("tdfa", |outcome| Some(outcome.ours)),
    ("dynamic", |outcome| outcome.dynamic),
    ("regex", |outcome| outcome.regex),
    ("PCRE2 JIT", |outcome| outcome.pcre2),
    ("resharp", |outcome| outcome.resharp),
];

const RATIOS: [Column; 5] = [
    ("Over regex", over_regex),
    ("Over PCRE2 JIT", |outcome| Some(outcome.ours / outcome.pcre2?)),
    (OVER_THE_FASTER, |outcome| Some(outcome.ours / outcome.regex?.max(outcome.pcre2.unwrap_or(0.0)))),
    ("Over resharp", |outcome| Some(outcome.ours / outcome.resharp?)),
    ("dynamic over regex", |outcome| Some(outcome.dynamic? / outcome.regex?)),
];

/// Prints the speeds of each entry, and a summary of each group.
pub fn print(mut outcomes: Vec<Outcome>) {
    outcomes.sort_by(|a, b| a.group.cmp(&b.group));
    let groups: Vec<_> = outcomes.chunk_by(|a, b| a.group == b.group).collect();
    let speeds = with_figures(&SPEEDS, &outcomes);
    let mut ratios = with_figures(&RATIOS, &outcomes);
    if outcomes.iter().all(|outcome| outcome.pcre2.is_none()) {
        ratios.retain(|(heading, _)| *heading != OVER_THE_FASTER);
    }
    for group in &groups {
        print_group(group, &[&speeds[..], &ratios].concat());
    }
    if !ratios.is_empty() {
        print_summary(&groups, &ratios);
    }
}

/// Leaves out the columns of engines that did not run.
fn with_figures(columns: &[Column], outcomes: &[Outcome]) -> Vec<Column> {
    columns.iter().copied().filter(|(_, value)| outcomes.iter().any(|outcome| value(outcome).is_some())).collect()
}

fn print_group(group: &[Outcome], columns: &[Column]) {
    let mut table = Table::new(["Workload", "Engine"].into_iter().chain(columns.iter().map(|column| column.0)));
    for outcome in group {
        let figures = columns.iter().map(|(_, value)| figure(value(outcome)));
        table.row(outcome.name, [outcome.engine.clone()].into_iter().chain(figures));
    }
    table.print(&format!("{}, in MB/s:", group[0].group));
}

fn print_summary(groups: &[&[Outcome]], ratios: &[Column]) {
    let behind_heading = format!("Under {BEHIND} of regex");
    let headings = ["Group", "Workloads"].into_iter().chain(ratios.iter().map(|column| column.0));
    let mut table = Table::new(headings.chain([&behind_heading, "Summed, over regex"]));
    for group in groups {
        let spreads = ratios.iter().map(|(_, ratio)| spread(group.iter().filter_map(ratio)));
        let behind = group.iter().filter_map(over_regex).filter(|&ratio| ratio < BEHIND).count();
        let totals = [behind.to_string(), figure(summed_over_regex(group))];
        table.row(&group[0].group, [group.len().to_string()].into_iter().chain(spreads).chain(totals));
    }
    table.print("The ratios, as geometric mean, median (worst):");
}

fn over_regex(outcome: &Outcome) -> Option<f64> {
    Some(outcome.ours / outcome.regex?)
}

/// The time that `regex` takes for one pass of every workload, over ours.
fn summed_over_regex(group: &[Outcome]) -> Option<f64> {
    let ours: f64 = group.iter().map(|outcome| outcome.bytes as f64 / outcome.ours).sum();
    let regex: Option<f64> = group.iter().map(|outcome| Some(outcome.bytes as f64 / outcome.regex?)).sum();
    Some(regex? / ours)
}
