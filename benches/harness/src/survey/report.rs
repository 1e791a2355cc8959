//! The tables of the survey.

use super::race::Case;
use crate::table::{Table, figure};
use crate::timing::{geometric_mean, median};
use std::collections::BTreeSet;

/// The shares of the speed of `regex` that cases are counted against.
const FLOORS: [f64; 2] = [0.7, 0.4];
/// Characters of a pattern in a table.
const SHOWN: usize = 60;

/// Prints the `worst` cases, and then a summary. Without `regex`, the worst are the slowest.
pub fn print(mut cases: Vec<Case>, seed: u32, worst: usize) {
    let merit = |case: &Case| case.ratio().unwrap_or(case.ours);
    cases.sort_by(|a, b| merit(a).total_cmp(&merit(b)));
    let mut table = Table::new(["Case", "Over regex", "tdfa", "regex", "Engine", "Method", "Text", "Pattern"]);
    for case in cases.iter().take(worst) {
        let figures = [case.ratio(), Some(case.ours), case.regex].map(figure);
        let engine = format!("{:?}", case.pattern.engine);
        let words = [engine, case.method.to_owned(), case.text.to_owned(), shortened(case.pattern.source)];
        table.row(case.id(), figures.into_iter().chain(words));
    }
    table.print(&format!("The worst cases of seed {seed}, in MB/s:"));
    if cases.iter().all(|case| case.regex.is_some()) {
        print_summary(&cases, seed);
    }
}

fn print_summary(cases: &[Case], seed: u32) {
    let headings = ["Shape or text", "Cases", "Geometric mean", "Median", "Worst"].map(str::to_owned);
    let mut table = Table::new(headings.into_iter().chain(FLOORS.map(|floor| format!("Over {floor} (and not)"))));
    let groupings: [fn(&Case) -> &'static str; 3] = [|case| case.pattern.shape, |case| case.text, |_| "all"];
    for group_of in groupings {
        for group in cases.iter().map(group_of).collect::<BTreeSet<_>>() {
            let ratios = || cases.iter().filter(|case| group_of(case) == group).filter_map(Case::ratio);
            let count = ratios().count();
            let spread = [geometric_mean(ratios()), median(ratios()), ratios().min_by(f64::total_cmp)].map(figure);
            // A rounded share would hide a single case among thousands.
            let shares = FLOORS.map(|floor| {
                let over = ratios().filter(|&ratio| ratio > floor).count();
                format!("{:.1}% ({})", 100.0 * over as f64 / count as f64, count - over)
            });
            table.row(group, [count.to_string()].into_iter().chain(spread).chain(shares));
        }
    }
    table.print(&format!("Speed over regex, for seed {seed}:"));
}

fn shortened(pattern: &str) -> String {
    let shown: String = pattern.chars().take(SHOWN).collect();
    format!("`{shown}`{}", if shown.len() < pattern.len() { "…" } else { "" })
}
