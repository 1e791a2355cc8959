//! A long text as a stream, beside the same text in memory.

use std::hint::black_box;
use std::io::{self, BufRead, BufReader, Read};
use tdfa::Pattern;
use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::{Job, best_speeds, best_times};
use tdfa_bench_harness::{fail, generate};
use tdfa_oracle::rng::Rng;

const USAGE: &str = "usage: streams [--rounds N] [gigabyte | live | pending]...";
const BLOCK_BYTES: usize = 1_000_000;
const BLOCKS: usize = 1000;

/// Each gives a digest of the offsets of all groups.
struct Case {
    name: &'static str,
    in_memory: fn(&str) -> usize,
    streamed: fn(&mut dyn Read) -> usize,
}

fn digest(sum: usize, captures: &tdfa::Captures, offset: usize) -> usize {
    captures
        .iter()
        .flatten()
        .fold(sum, |sum, group| sum.rotate_left(5).wrapping_add(2 * offset + group.start() + group.end()))
}

#[inline(never)]
fn in_memory(pattern: impl Pattern, text: &str) -> usize {
    pattern.captures_iter(text).fold(0, |sum, captures| digest(sum, &captures, 0))
}

#[inline(never)]
fn streamed(pattern: impl Pattern, reader: &mut dyn Read) -> usize {
    let (mut stream, mut sum) = (pattern.stream(reader), 0);
    while let Some((offset, captures)) = stream.next_match().expect("the text is valid") {
        sum = digest(sum, &captures, offset as usize);
    }
    sum
}

macro_rules! case {
    ($name:literal, $pattern:literal) => {{
        tdfa::regex!(struct Regex = $pattern);
        Case { name: $name, in_memory: |text| in_memory(Regex, text), streamed: |reader| streamed(Regex, reader) }
    }};
}

const CASES: [Case; 6] = [
    case!("every-line", r#"(?m)^(\S+) \S+ (\S+) \[([^\]]+)\] "([^"]*)" (\d{3}) (\d+|-)"#),
    case!("traces", r"(?m)^([\w.]+Exception): (.*)((?:\n\tat .*)+)"),
    case!("blocks", r"(?s)BEGIN (\d+)(.*?)\nEND"),
    case!("addresses", r"\b(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})\b"),
    case!("no-literal", r"(\w+)\s+(\w+)\s+(\w+)\s+(\w+)"),
    case!("rare-literal", r"needle (\d+)"),
];

/// An access log with a record of several lines now and then.
fn block() -> String {
    let log = generate::haystack("apache.txt", BLOCK_BYTES).expect("it has a generator");
    let line = |(index, line): (usize, &str)| match index % 100 {
        20 => format!(
            "app.QueueException: job {index} is lost\n{}",
            "\tat app.Worker.run(Worker.java:17)\n".repeat(index % 7 + 1)
        ),
        50 => format!("BEGIN {index}\n{line}"),
        30 => format!("{}{line}", "Ошибка в строке. ".repeat(9)),
        55 => format!("{line}END\n"),
        _ => line.to_owned(),
    };
    log.split_inclusive('\n').enumerate().map(line).collect()
}

/// Gives a block a number of times, at most `step` bytes at once.
struct Repeated<'a> {
    block: &'a [u8],
    rest: &'a [u8],
    times: usize,
    step: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.times > 0 {
            (self.rest, self.times) = (self.block, self.times - 1);
        }
        let room = buffer.len().min(self.step);
        self.rest.read(&mut buffer[..room])
    }
}

/// Gives one part for each read.
struct Parts<'a>(std::slice::Iter<'a, &'a [u8]>, &'a [u8]);

impl Read for Parts<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.1.is_empty() {
            self.1 = self.0.next().copied().unwrap_or_default();
        }
        self.1.read(buffer)
    }
}

/// `text` in parts of random sizes, up to that of a packet.
fn packets(mut text: &[u8]) -> Vec<&[u8]> {
    let mut rng = Rng::new(1);
    std::iter::from_fn(|| text.split_off(..rng.between(1, 1500).min(text.len())).filter(|part| !part.is_empty()))
        .collect()
}

fn live_log(rounds: usize) {
    #[inline(never)]
    fn by_lines(pattern: impl Pattern, reader: &mut dyn Read) -> usize {
        let (mut sum, mut offset) = (0, 0);
        for line in BufReader::new(reader).lines().map(|line| line.expect("the text is valid")) {
            sum = pattern.captures(&line).map_or(sum, |captures| digest(sum, &captures, offset));
            offset += line.len() + 1;
        }
        sum
    }
    type Run = fn(&mut dyn Read) -> usize;
    macro_rules! runs {
        ($($name:literal $pattern:literal)*) => {[$({
            tdfa::regex!(struct Regex = $pattern);
            ($name, [(|reader| streamed(Regex, reader)) as Run, |reader| by_lines(Regex, reader)])
        }),*]};
    }
    let cases = runs!(
        "fields" r#"(?m)^(\S+) \S+ (\S+) \[([^\]]+)\] "([^"]*)" (\d{3}) (\d+|-)"#
        "whole line" r#"(?m)^(\S+)\s\S+\s(\S+)\s\[([^\]]+)\]\s"(\w+) (\S+) [^"]*"\s(\d{3})\s(\d+|-)(?: "([^"]*)" "([^"]*)")?$"#
        "loose" r#"(?m)^(.*?) .*?\[(.*?)\] "(.*?)" (\d+) (.*)$"#
        "search" r#"" (40\d|50\d) "#
    );
    let log = generate::haystack("apache.txt", BLOCK_BYTES).expect("it has a generator");
    let cuttings = [log.as_bytes().split_inclusive(|&byte| byte == b'\n').collect(), packets(log.as_bytes())];
    let mut table = Table::new(["Pattern", "A line a read", "Up to 1,500 bytes a read"]);
    for (name, runs) in cases {
        let ratios = cuttings.each_ref().map(|parts| {
            let mut jobs = runs.map(|run| Box::new(move || run(&mut Parts(parts.iter(), &[]))) as Job<'_>);
            if jobs[0]() != jobs[1]() {
                fail(format!("{name}: the stream has other matches"));
            }
            let times = best_times(&mut jobs, 10 * rounds);
            figure(times[1] / times[0])
        });
        table.row(name, ratios);
    }
    table.print("A stream of an access log, over `BufRead::lines` with `captures`:");
}

fn pending_match(block: &str, rounds: usize) {
    const CASES: [Case; 2] = [case!("lazy", r"(?s)BEGIN (.*?) END"), case!("delimited", r"BEGIN ([^~]*)~")];
    let body = block.replace("END", "").replace('~', "");
    let text = format!("BEGIN {body} END~\n").repeat(20);
    let cuttings = [text.as_bytes().chunks(64 << 10).collect(), packets(text.as_bytes())];
    let mut table = Table::new(["Pattern", "64 KiB a read", "Up to 1,500 bytes a read"]);
    for case in CASES {
        let ratios = cuttings.each_ref().map(|parts| {
            let mut jobs: [Job<'_>; 2] = [
                Box::new(|| (case.streamed)(&mut Parts(parts.iter(), &[]))),
                Box::new(|| (case.in_memory)(black_box(&text))),
            ];
            let times = best_times(&mut jobs, 10 * rounds);
            figure(times[1] / times[0])
        });
        table.row(case.name, ratios);
    }
    table.print("Matches of 1 MB, over the same text in memory:");
}

/// The most memory that the process has held, where the system tells.
fn peak_mebibytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes / 1024.0)
}

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(3);
    let filter = arguments.filter();
    let block = block();

    if filter.admits("", "gigabyte") {
        gigabyte(&block, rounds);
    }
    if filter.admits("", "live") {
        live_log(rounds);
    }
    if filter.admits("", "pending") {
        pending_match(&block, rounds);
        trickle(&block, rounds);
    }
}

fn gigabyte(block: &str, rounds: usize) {
    let cases = CASES.iter();
    let repeated = || Repeated { block: block.as_bytes(), rest: &[], times: BLOCKS, step: usize::MAX };
    let digests: Vec<usize> = cases.clone().map(|case| (case.streamed)(&mut repeated())).collect();
    println!("After searching {BLOCKS} MB as a stream, the process has held {} MiB.\n", figure(peak_mebibytes()));

    let text = block.repeat(BLOCKS);
    let mut table = Table::new(["Case", "In memory", "Stream", "Ratio"]);
    for (case, expected) in cases.zip(digests) {
        let checked = |digest| {
            if digest == expected { digest } else { fail(format!("{}: the stream has other matches", case.name)) }
        };
        let mut jobs: [Job<'_>; 2] = [
            Box::new(|| checked((case.in_memory)(black_box(&text)))),
            Box::new(|| checked((case.streamed)(&mut black_box(text.as_bytes())))),
        ];
        let speeds = best_speeds(&mut jobs, text.len(), rounds);
        table.row(case.name, [speeds[0], speeds[1], speeds[1] / speeds[0]].map(figure));
    }
    table.print("All groups of all matches, in MB/s:");
}

fn trickle(block: &str, rounds: usize) {
    let texts = [90_000, 900_000].map(|length| format!("BEGIN 1 {}\nEND", &block.replace("END", "")[..length]));
    let mut jobs = texts.each_ref().map(|text| {
        Box::new(|| (CASES[2].streamed)(&mut Repeated { block: &[], rest: text.as_bytes(), times: 0, step: 1 }))
            as Job<'_>
    });
    let times = best_times(&mut jobs, rounds);
    println!(
        "One match that arrives a byte at a time takes {} times as long at ten times the length.",
        figure(times[1] / times[0])
    );
}
