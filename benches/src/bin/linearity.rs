//! Ten times the haystack should cost ten times the time, on inputs that defeat a naive search.

use std::hint::black_box;
use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::fail;
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::{Job, best_times};

const USAGE: &str = "usage: linearity [--rounds N] [part of a case's name]...";

/// Counts the bytes of a haystack's captures, and so must find them.
type Engine = (&'static str, Box<dyn Fn(&str) -> usize>);

/// A haystack: a run of some unit, between two ends.
struct Case {
    name: &'static str,
    engines: fn() -> (&'static str, Vec<Engine>),
    ends: [&'static str; 2],
    unit: &'static str,
    length: usize,
}

/// The pattern and its engines, each taking the first `$limit` matches. `regex` comes first, with a pattern that has
/// the same groups here and no look-around.
macro_rules! engines {
    ($pattern:tt, $limit:expr) => {
        engines!($pattern, $limit, $pattern)
    };
    ($pattern:tt, $limit:expr, $plain:tt) => {
        || {
            let dynamic = tdfa::dynamic::Regex::new($pattern).expect("the pattern is valid");
            let engines = vec![
                engines!(@ "regex", regex::Regex::new($plain).expect("the pattern is valid"), $limit),
                engines!(@ "regex!", tdfa::regex!($pattern), $limit),
                engines!(@ "no prefilter", tdfa::regex!($pattern, __without(prefilter)), $limit),
                engines!(@ "backtracking", tdfa::regex!($pattern, __without(determinization)), $limit),
                engines!(@ "no cache", tdfa::regex!($pattern, __without(determinization, caching)), $limit),
                engines!(@ "lazy", tdfa::regex!($pattern, __without(determinization, backtracking)), $limit),
                engines!(@ "lazy locator", tdfa::regex!($pattern, __without(locator_dfas)), $limit),
                engines!(@ "nfa", tdfa::regex!($pattern, engine = nfa), $limit),
                engines!(@ "dynamic", dynamic, $limit),
            ];
            ($pattern, engines)
        }
    };
    (@ $name:literal, $regex:expr, $limit:expr) => {{
        let regex = $regex;
        let run = move |text: &str| {
            let matches = regex.captures_iter(text).take($limit);
            matches.map(|groups| groups.iter().flatten().map(|m| m.len()).sum::<usize>()).sum()
        };
        ($name, Box::new(run) as Box<dyn Fn(&str) -> usize>)
    }};
}

/// Each pattern runs once without its literal, and once with a decoy that gets past a prefilter.
fn cases() -> [Case; 16] {
    let (star, word) = (engines!(r"(a*)b", 1), engines!(r"(\w+)@x", 1));
    let dots = engines!(r"(.*)(.*)=(.*);", 1);
    let case = |name, engines, ends| Case { name, engines, ends, unit: "a", length: 100_000 };
    [
        case("star", star, ["", ""]),
        case("star-decoy", star, ["", " b"]),
        case("word", word, ["", ""]),
        case("word-decoy", word, ["", " @x"]),
        case("dots", dots, ["=", ""]),
        case("dots-decoy", dots, [";=", "\n;"]),
        case("nested", engines!(r"^(?:(a|aa)+)+b", 1), ["", " b"]),
        case("lazy-fields", engines!(r"^(.*?)a(.*?)a(.*?)a(.*?)=(.*?);$", 1), ["", "=;."]),
        case("subpattern", engines!(r"((?:a|aa|a{3}|ab){2,6})(a*)=;", 1), ["", " a=;"]),
        case("inner-literal", engines!(r"(?:\S+\s+){0,3}(b\S*aaaa)", 1), ["", ""]),
        case("look-around", engines!(r"(?<!b.{9})((?:a(?!a{0,9}b))+)(?<=aa);", 1, "(aa+);"), ["", " aa;"]),
        Case { unit: "ab", ..case("long-look-ahead", engines!(r"a(?=.*z)b", 1, "ab.*z"), ["", ""]) },
        Case { unit: "ab", ..case("long-look-behind", engines!(r"(?<=z.*)b", 1, "z.*b"), ["", "z"]) },
        case("atomic", engines!(r"(?>a*b|a)c", 1, "bc"), ["", " c"]),
        case("trailing", engines!(r"(a+)(?=a*;)", 1, "(a+);"), ["", " ;"]),
        // The worst case of iteration: each of n matches is preferred only after a scan to the end.
        Case { length: 300, ..case("iteration", engines!(r"(.*[^a]|a)", usize::MAX), ["", ""]) },
    ]
}

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(15);
    let filter = arguments.filter();

    let mut table = Table::new(["Case", "Pattern", "Haystack", "Engine", "n, µs", "10 n, µs", "Growth"]);
    for case in cases().iter().filter(|case| filter.admits("", case.name)) {
        let (pattern, engines) = (case.engines)();
        let [before, after] = case.ends;
        let texts = [1, 10].map(|scale| [before, &case.unit.repeat(scale * case.length), after].concat());
        let haystack = format!("`{before}({}){{{}}}{}`", case.unit, case.length, after.escape_default());
        let expected = texts.each_ref().map(|text| engines[0].1(text));
        for (engine, run) in &engines {
            if texts.each_ref().map(|text| run(text)) != expected {
                fail(format!("{}: {engine} disagrees with regex", case.name));
            }
            let mut jobs = texts.each_ref().map(|text| Box::new(|| run(black_box(text))) as Job<'_>);
            let times = best_times(&mut jobs, rounds);
            let labels = [format!("`{pattern}`"), haystack.clone(), engine.to_string()];
            let figures = [times[0] * 1e6, times[1] * 1e6, times[1] / times[0]].map(figure);
            table.row(case.name, labels.into_iter().chain(figures));
        }
    }
    table.print("The time of one search (`iteration`: of all), as the run grows tenfold:");
}
