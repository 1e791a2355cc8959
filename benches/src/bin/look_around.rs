//! Patterns with look-around, beside their forms without it and beside engines that backtrack.

use std::convert::identity;
use tdfa_bench_harness::arguments::{Arguments, Filter};
use tdfa_bench_harness::collection::entry::{Entry, Haystack};
use tdfa_bench_harness::collection::look_around::{beside_backtrackers, beside_plain, pcre2_groups};
use tdfa_bench_harness::collection::model::{Answer, Model};
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::geometric_mean;
use tdfa_bench_harness::{fail, run_model};
use tdfa_benches::ENTRIES;
use tdfa_oracle::expr::{Expr, Notation};
use tdfa_oracle::generate::{LOOKING_AROUND, Shape};
use tdfa_oracle::rng::Rng;

const USAGE: &str = "\
usage: look_around [--rounds N] [GROUP or part of a workload's name]...

  grok        Logstash's patterns as they are written, beside the same without look-around
  tokenizer   the pattern that splits text for a language model
  sample      seeded random patterns, whose groups are only compared with PCRE2's";

type Run = fn(&[&str]) -> Answer;

macro_rules! compiled {
    ($(($index:literal, $plain:literal, $exact:literal))*) => {
        /// The index of an entry, its pattern with look-around, and the loops with and without that.
        const EXACT: &[(usize, &str, Run, Run)] = &[$(($index, $exact, compiled!(@ $exact), compiled!(@ $plain))),*];
    };
    (@ $pattern:literal) => {{
        tdfa::regex!(struct Regex = $pattern);
        |texts| run_model!(Captures, Regex, texts, identity)
    }};
}

tdfa_benches::with_exact!(compiled);

tdfa::regex!(struct Tokenizer = r"'(?:s|t|re|ve|m|ll|d)| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+");

fn grok(filter: &Filter, rounds: usize) {
    let mut table =
        Table::new(["Workload", "All: over plain", "over PCRE2 JIT", "Matching: over plain", "over PCRE2 JIT"]);
    let mut rows = Vec::new();
    for &(index, pattern, exact, plain) in EXACT.iter().filter(|row| filter.admits("grok", ENTRIES[row.0].name)) {
        let entry = Entry { pattern, ..ENTRIES[index] };
        let heats = beside_plain(&entry, Box::new(exact), Box::new(plain), rounds);
        let ratios = heats.map(|[exact, plain, pcre2]| [plain, pcre2].map(|other| Some(exact? / other?))).concat();
        table.row(entry.name, ratios.iter().copied().map(figure));
        rows.push(ratios);
    }
    if !rows.is_empty() {
        let column = |index: usize| rows.iter().filter_map(move |row| row[index]);
        table.row("Geometric mean", (0..4).map(|index| figure(geometric_mean(column(index)))));
        table.row("Worst", (0..4).map(|index| figure(column(index).min_by(f64::total_cmp))));
    }
    table.print("grok's patterns with their look-around, on all lines and on those that match:");
}

#[inline(never)]
fn tokenize(texts: &[&str]) -> Answer {
    run_model!(Count, Tokenizer, texts, identity)
}

fn tokenizer(filter: &Filter, rounds: usize) {
    let mut table =
        Table::new(["Text", "tdfa", "dynamic", "PCRE2 JIT", "fancy-regex", "Over PCRE2 JIT", "Over fancy-regex"]);
    for name in ["en-sampled.txt", "ru-sampled.txt"].into_iter().filter(|name| filter.admits("tokenizer", name)) {
        let (pattern, haystack) = (Tokenizer::PATTERN, Haystack::Named(name));
        let entry =
            Entry { collection: "tokenizer", name, pattern, model: Model::Count, haystack, lines: None, count: None };
        let regex = tdfa::Regex::new(pattern).expect("the pattern is valid");
        let dynamic = Box::new(move |texts: &[&str]| run_model!(Count, regex, texts, identity));
        let speeds = beside_backtrackers(&entry, Box::new(tokenize), dynamic, rounds);
        let ratios = [speeds[2], speeds[3]].map(|peer| Some(speeds[0]? / peer?));
        table.row(name, speeds.into_iter().chain(ratios).map(figure));
    }
    table.print("Splitting text into the words of a tokenizer, in MB/s:");
}

/// PCRE2 and `regex` differ on loops over what can be empty, whatever the look-around.
fn has_empty_loop(expr: &Expr) -> bool {
    let may_be_empty = |body: &Expr| {
        let pattern = tdfa_oracle::look_around::removed(&body.print(Notation::Regex));
        tdfa_oracle::syntax::parse(&pattern, false).properties().minimum_len() == Some(0)
    };
    matches!(expr, Expr::Repeat(body, count) if count.max != Some(1) && may_be_empty(body))
        || expr.children().iter().any(has_empty_loop)
}

fn sample() {
    let shape = Shape { dialect: LOOKING_AROUND[0], notation: Notation::Regex, lazy: true, size: 7 };
    let (haystacks, mut agreeing) = (shape.dialect.short_inputs(), 0);
    for expr in (0..5000).map(|seed| shape.whole(&mut Rng::new(seed))).filter(|expr| !has_empty_loop(expr)) {
        let pattern = expr.print(Notation::Regex);
        let Some(expected) = pcre2_groups(&pattern, &haystacks)
            .filter(|_| tdfa_oracle::look_around::removed(&pattern) != pattern && !pattern.contains("{0}"))
        else {
            continue;
        };
        let regex = tdfa::Regex::new(&pattern).expect("the pattern is valid");
        for (haystack, expected) in haystacks.iter().map(|text| String::from_utf8_lossy(text)).zip(expected) {
            let found = regex
                .captures(&haystack)
                .map(|groups| groups.iter().map(|m| m.map(|m| (m.start(), m.end()))).collect());
            if found != expected {
                fail(format!("{pattern} on {haystack:?}: tdfa finds {found:?}, and PCRE2 {expected:?}"));
            }
        }
        agreeing += 1;
    }
    println!("{agreeing} random patterns agree with PCRE2 on {} haystacks each.", haystacks.len());
}

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(25);
    let filter = arguments.filter();
    grok(&filter, rounds);
    tokenizer(&filter, rounds);
    if filter.admits("sample", "sample") {
        sample();
    }
}
