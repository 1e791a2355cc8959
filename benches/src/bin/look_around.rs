//! Patterns with look-around, beside their forms without it and beside engines that backtrack.

use std::convert::identity;
use tdfa_bench_harness::arguments::{Arguments, Filter};
use tdfa_bench_harness::collection::entry::{Entry, Haystack};
use tdfa_bench_harness::collection::haystack;
use tdfa_bench_harness::collection::look_around::{beside_backtrackers, beside_pcre2, beside_plain, pcre2_groups};
use tdfa_bench_harness::collection::model::{Answer, Model};
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::{Job, best_times, geometric_mean};
use tdfa_bench_harness::{fail, run_model};
use tdfa_benches::ENTRIES;
use tdfa_oracle::atomic;
use tdfa_oracle::expr::{Expr, Notation};
use tdfa_oracle::generate::{LOOKING_AROUND, Shape};
use tdfa_oracle::rng::Rng;

const USAGE: &str = "\
usage: look_around [--rounds N] [GROUP or part of a workload's name]...

  grok        Logstash's patterns as they are written, beside the same without look-around
  tokenizers  the patterns that split text for a language model
  rules       bodies with no bound, and leading look-behinds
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

/// A pattern, and its loop over the texts of `$model`.
macro_rules! written {
    ($model:ident, $pattern:literal) => {{
        tdfa::regex!(struct Regex = $pattern);
        (Regex::PATTERN, (|texts| run_model!($model, Regex, texts, identity)) as Run)
    }};
}

fn tokenizers(filter: &Filter, rounds: usize) {
    let all = [
        ("r50k", written!(Count, r"'(?:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}++| ?[^\s\p{L}\p{N}]++|\s++$|\s+(?!\S)|\s")),
        (
            "cl100k",
            written!(
                Count,
                r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s"
            ),
        ),
        (
            "o200k",
            written!(
                Count,
                r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?|[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+"
            ),
        ),
    ];
    let mut table =
        Table::new(["Pattern", "Text", "MB/s", "Over PCRE2 JIT", "Over fancy-regex", "dynamic over PCRE2 JIT"]);
    for (name, (pattern, run)) in all.into_iter().filter(|(name, _)| filter.admits("tokenizers", name)) {
        for file in ["en-sampled.txt", "ru-sampled.txt"] {
            let entry = entry(name, pattern, Model::Count, Haystack::Named(file));
            let regex = tdfa::Regex::new(pattern).expect("the pattern is valid");
            let dynamic = Box::new(move |texts: &[&str]| run_model!(Count, regex, texts, identity));
            let [ours, dynamic, pcre2, fancy] = beside_backtrackers(&entry, Box::new(run), dynamic, rounds);
            let over = |own: Option<f64>, peer: Option<f64>| Some(own? / peer?);
            let figures = [ours, over(ours, pcre2), over(ours, fancy), over(dynamic, pcre2)].map(figure);
            table.row(name, [file.to_owned()].into_iter().chain(figures));
        }
    }
    table.print("The patterns of tiktoken, which split text for a language model:");
}

fn entry(name: &'static str, pattern: &'static str, model: Model, haystack: Haystack) -> Entry {
    Entry { collection: "look-around", name, pattern, model, haystack, lines: None, count: None }
}

/// Lines that are each made of a few random `parts`.
fn values(parts: &[&str], counts: [usize; 2]) -> Haystack {
    let mut rng = Rng::new(1);
    let mut line = |_| (0..rng.between(counts[0], counts[1])).map(|_| rng.pick(parts)).collect::<String>() + "\n";
    Haystack::Repeated(["", (0..5000).map(&mut line).collect::<String>().leak(), ""], 1)
}

fn rules(filter: &Filter, rounds: usize) {
    let passwords = values(&["sun", "River", "blue", "x", "Q", "7", "42", "2026", "!", "_", "horse", "mk"], [2, 6]);
    let hosts =
        values(&["www.", "mail.", "example.", "eu-west-1.", "cdn", "api.", "com", "org", "-", "internal."], [2, 5]);
    let all = [
        ("password", written!(Grep, r"^(?=.*\d)(?=.*[a-z]).{8,}$"), passwords),
        (
            "strong password",
            written!(Grep, r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[@$!%*?&_])[A-Za-z\d@$!%*?&_]{8,}$"),
            passwords,
        ),
        ("host name", written!(Grep, r"^(?=.{1,253}$)(?:(?!-)[A-Za-z0-9-]{1,63}(?<!-)\.)+[A-Za-z]{2,63}$"), hosts),
        ("line without", written!(Grep, r"^(?!.*you)"), Haystack::Named("en-sampled.txt")),
        ("no call", written!(Count, r"(?-u)\w+\b(?!\s*\()"), Haystack::Named("source")),
    ];
    let mut table = Table::new(["Rule", "MB/s", "Over PCRE2 JIT"]);
    for (name, (pattern, run), haystack) in all.into_iter().filter(|(name, ..)| filter.admits("rules", name)) {
        let model = if pattern.starts_with('^') { Model::Grep } else { Model::Count };
        let [ours, pcre2] = beside_pcre2(&entry(name, pattern, model, haystack), Box::new(run), rounds);
        table.row(name, [ours, ours / pcre2].map(figure));
    }
    table.print("Rules whose bodies have no bound:");

    let pairs = [
        (
            "Owner, in prose",
            written!(CountCaptures, r"(?<=Owner )\S+"),
            written!(CountCaptures, r"Owner (\S+)"),
            "en-sampled.txt",
        ),
        (
            "Holmes, in prose",
            written!(CountCaptures, r"(?<=Sherlock )\S+"),
            written!(CountCaptures, r"Sherlock (\S+)"),
            "en-sampled.txt",
        ),
        (
            "GET, on most lines",
            written!(CountCaptures, r"(?<=GET )\S+"),
            written!(CountCaptures, r"GET (\S+)"),
            "apache.txt",
        ),
        (
            "let, with spaces",
            written!(CountCaptures, r"(?<=let\s+)\w+"),
            written!(CountCaptures, r"let\s+(\w+)"),
            "source",
        ),
    ];
    let mut table = Table::new(["Look-behind", "Over the form with a group"]);
    for (name, (pattern, behind), (_, grouped), file) in
        pairs.into_iter().filter(|(name, ..)| filter.admits("rules", name))
    {
        let text = &haystack::load(&entry(name, pattern, Model::Count, Haystack::Named(file)));
        let times =
            best_times(&mut [behind, grouped].map(|run| Box::new(move || run(&[text]).count) as Job<'_>), rounds);
        table.row(name, [figure(times[1] / times[0])]);
    }
    table.print("A leading look-behind:");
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
    let plain = (0..5000).map(|seed| shape.whole(&mut Rng::new(seed))).filter(|expr| !has_empty_loop(expr));
    let plain = plain.map(|expr| expr.print(Notation::Regex));
    let plain =
        plain.filter(|pattern| tdfa_oracle::look_around::removed(pattern) != *pattern && !pattern.contains("{0}"));
    agree_with_pcre2("look-around", plain, &shape.dialect.short_inputs());
    let atomic = (0..3000).map(|seed| atomic::Pattern::random(&mut Rng::new(seed)).print().replace('é', "c"));
    let texts: Vec<Vec<u8>> = atomic::texts().iter().map(|text| text.replace('é', "c").into_bytes()).collect();
    agree_with_pcre2("atomic parts", atomic, &texts);
}

fn agree_with_pcre2(kind: &str, patterns: impl Iterator<Item = String>, haystacks: &[Vec<u8>]) {
    let mut agreeing = 0;
    for pattern in patterns {
        let Some(expected) = pcre2_groups(&pattern, haystacks) else { continue };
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
    println!("{agreeing} random patterns with {kind} agree with PCRE2 on {} haystacks each.", haystacks.len());
}

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(25);
    let filter = arguments.filter();
    grok(&filter, rounds);
    tokenizers(&filter, rounds);
    rules(&filter, rounds);
    if filter.admits("sample", "sample") {
        sample();
    }
}
