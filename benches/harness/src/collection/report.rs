//! The tables of the collections.

use super::race::Outcome;
use crate::table::{Table, figure};
use crate::timing::geometric_mean;

type Ratio = fn(&Outcome) -> Option<f64>;

const RATIOS: [(&str, Ratio); 5] = [
    ("Over regex", |outcome| Some(outcome.ours / outcome.regex?)),
    ("Over PCRE2 JIT", |outcome| Some(outcome.ours / outcome.pcre2?)),
    ("Over the faster", |outcome| Some(outcome.ours / outcome.regex?.max(outcome.pcre2.unwrap_or(0.0)))),
    ("Over resharp", |outcome| Some(outcome.ours / outcome.resharp?)),
    ("dynamic over regex", |outcome| Some(outcome.dynamic? / outcome.regex?)),
];

/// Prints the speeds of each entry, and the mean and the worst ratios of each group.
pub fn print(mut outcomes: Vec<Outcome>) {
    outcomes.sort_by(|a, b| a.group.cmp(&b.group));
    let ratio_headings = RATIOS.map(|(heading, _)| heading);
    let mut summary = Table::new([&["Group", "Workloads"], &ratio_headings[..], &["Under 0.9 of regex"]].concat());
    for group in outcomes.chunk_by(|a, b| a.group == b.group) {
        let mut table = Table::new(
            [&["Workload", "Engine", "tdfa", "dynamic", "regex", "PCRE2 JIT", "resharp"], &ratio_headings[..]].concat(),
        );
        for outcome in group {
            let speeds = [Some(outcome.ours), outcome.dynamic, outcome.regex, outcome.pcre2, outcome.resharp];
            let figures = speeds.into_iter().chain(RATIOS.map(|(_, ratio)| ratio(outcome))).map(figure);
            table.row(outcome.name, [outcome.engine.clone()].into_iter().chain(figures));
        }
        table.print(&format!("{}, in MB/s:", group[0].group));

        let mean_and_worst = RATIOS.map(|(_, ratio)| {
            let ratios = || group.iter().filter_map(ratio);
            format!("{} ({})", figure(geometric_mean(ratios())), figure(ratios().min_by(f64::total_cmp)))
        });
        let behind = group.iter().filter_map(RATIOS[0].1).filter(|&ratio| ratio < 0.9).count();
        summary.row(
            &group[0].group,
            [group.len().to_string()].into_iter().chain(mean_and_worst).chain([behind.to_string()]),
        );
    }
    summary.print("Geometric means of the ratios, each with the worst:");
}
