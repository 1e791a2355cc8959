//! Crosses seeded patterns with many kinds of text, and lists where `regex!` is furthest behind `regex`.

use std::path::PathBuf;
use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::collection::model::{Answer, Model};
use tdfa_bench_harness::input::note_absent_shared_files;
use tdfa_bench_harness::survey::pattern::{Method, Pattern};
use tdfa_bench_harness::survey::selection::Selection;
use tdfa_bench_harness::survey::{race, report};
use tdfa_bench_harness::tsv::Tsv;
use tdfa_bench_harness::{fail, run_model};

const USAGE: &str = "\
usage: survey [OPTION]... [a pattern's NUMBER, SHAPE, TEXT, METHOD, or a case such as 12/en/is_match]...

  shapes    words, rules, loose, inner, suffix, classes, counts, anchors, fields, phrases
  texts     en, ru, zh, source, logs, values; own, or own-spaced, own-joined, own-repeated, own-near
  methods   find_iter, captures_iter, is_match, captures

  --worst N    list the N worst cases (default 30)
  --rounds N   take the best of N interleaved rounds (default 5)
  --alone      time only regex!, for a profiler
  --tsv FILE   also write shape, case, engine, our MB/s and regex's to FILE
  --list       print the patterns in full, and run nothing

At build time, TDFA_SEED (default 1) and TDFA_PATTERNS (default 300) choose the patterns, and
TDFA_ONLY=12,57 builds only those.";

macro_rules! compiled {
    ($((
        $module:ident, $number:tt, $shape:tt, $whole:ident, $by_line:ident, $text_seed:tt, $literals:tt, $pattern:tt
    ))*) => {
        $(mod $module {
            tdfa::regex!(pub struct Regex = $pattern);

            #[inline(never)]
            pub fn whole(texts: &[&str]) -> super::Answer {
                super::run_model!($whole, Regex, texts, std::convert::identity)
            }

            #[inline(never)]
            pub fn by_line(texts: &[&str]) -> super::Answer {
                super::run_model!($by_line, Regex, texts, std::convert::identity)
            }
        })*

        const PATTERNS: &[Pattern] = &[$(Pattern {
            number: $number,
            shape: $shape,
            source: $pattern,
            literals: &$literals,
            text_seed: $text_seed,
            engine: &$module::Regex::ENGINE,
            methods: [
                Method { model: Model::$whole, run: $module::whole },
                Method { model: Model::$by_line, run: $module::by_line },
            ],
        }),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/survey.rs"));

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let worst = arguments.value("--worst").unwrap_or(30);
    let rounds = arguments.rounds(5);
    let alone = arguments.flag("--alone");
    let list = arguments.flag("--list");
    let tsv = arguments.value::<PathBuf>("--tsv");
    let selection = Selection::new(&arguments.filter(), PATTERNS);

    if list {
        for pattern in PATTERNS.iter().filter(|pattern| selection.admits_pattern(pattern)) {
            println!("{}\t{}\t{:?}\t{}", pattern.number, pattern.shape, pattern.engine, pattern.source);
        }
        return;
    }
    let tsv = tsv.map(|path| Tsv::create(&path));
    note_absent_shared_files();
    let cases = race::run(PATTERNS, &selection, alone, rounds);
    if cases.is_empty() {
        fail("no case matches; each pattern has only two of the methods, and at most two texts of its own");
    }
    if let Some(mut tsv) = tsv {
        for case in &cases {
            tsv.row([case.pattern.shape, &case.id(), &format!("{:?}", case.pattern.engine)], case.ours, case.regex);
        }
    }
    report::print(cases, SEED, worst);
}
