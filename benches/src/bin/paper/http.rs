//! HTTP heads: the start line, and the name and value of every field, from one match with history.

use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::fail;
use tdfa_bench_harness::input::Input;
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::{Job, best_speeds};

/// Appends where a head's start line begins and ends, and then each field's name and value.
type Parser = Box<dyn FnMut(&str, &mut Vec<(usize, usize)>)>;

macro_rules! with_pattern {
    ($($callback:ident)::+ ! ($($options:tt)*)) => {
        $($callback)::+!(r"^([^\n]+)\n(?:([-!#$%&'*+.^_`|~0-9A-Za-z]+): *([^\n]*)\n)*\n" $($options)*)
    };
}

macro_rules! parser {
    ($regex:expr) => {{
        let (regex, mut buffer) = ($regex, tdfa::Buffer::new());
        Box::new(move |head: &str, spans: &mut Vec<(usize, usize)>| {
            let Some(captures) = regex.captures_with(head, &mut buffer) else {
                return;
            };
            spans.extend(captures.get(1).map(|m| (m.start(), m.end())));
            for (name, value) in captures.history(2).zip(captures.history(3)) {
                spans.extend([(name.start(), name.end()), (value.start(), value.end())]);
            }
            captures.recycle(&mut buffer);
        })
    }};
}

pub fn report(filter: &Filter, rounds: usize) {
    if !filter.admits("http", "http") {
        return;
    }
    let text = Input::load("http-heads.txt", 1).expect("it has a generator").text();
    let heads: &[&str] = &Vec::from_iter(text.split_inclusive("\n\n"));
    let dynamic = tdfa::dynamic::RegexBuilder::new(with_pattern!(concat!())).history(true).build();
    let mut parsers: [(&str, Parser); 6] = [
        ("`regex`, a match for each line", line_by_line()),
        ("`auto`", parser!(with_pattern!(tdfa::regex!(, history(2, 3))))),
        ("`registers`", parser!(with_pattern!(tdfa::regex!(, history(2, 3), engine = registers)))),
        ("`multipass`", parser!(with_pattern!(tdfa::regex!(, history(2, 3), engine = multipass)))),
        ("`nfa`", parser!(with_pattern!(tdfa::regex!(, history(2, 3), engine = nfa)))),
        ("`dynamic`", parser!(dynamic.expect("the pattern is valid"))),
    ];
    let results = parsers.each_mut().map(|(name, parser)| {
        let mut spans = Vec::new();
        heads.iter().for_each(|head| parser(head, &mut spans));
        (*name, spans)
    });
    if let Some((name, _)) = results.iter().find(|(_, spans)| *spans != results[0].1) {
        fail(format!("http: {name} disagrees with regex"));
    }

    let mut jobs = parsers.map(|(_, mut parser)| {
        let mut spans = Vec::new();
        let mut count = move |head: &&str| {
            spans.clear();
            parser(head, &mut spans);
            std::hint::black_box(&spans).len()
        };
        Box::new(move || heads.iter().map(&mut count).sum()) as Job<'_>
    });
    let speeds = best_speeds(&mut jobs, text.len(), rounds);
    let mut table = Table::new(["Engine", "MB/s", "Over regex"]);
    for ((name, _), speed) in results.iter().zip(&speeds) {
        table.row(name, [figure(*speed), figure(speed / speeds[0])]);
    }
    table.print("HTTP heads, with every field:");
}

/// `regex` keeps only the last iteration of a group, so its users match each field by itself.
fn line_by_line() -> Parser {
    let field = regex::Regex::new(r"^([-!#$%&'*+.^_`|~0-9A-Za-z]+): *([^\n]*)\n").expect("it is valid");
    let mut locations = field.capture_locations();
    Box::new(move |head, spans| {
        let Some(end) = head.find('\n') else { return };
        spans.push((0, end));
        let mut at = end + 1;
        while let Some(line) = field.captures_read(&mut locations, &head[at..]) {
            let groups = [1, 2].into_iter().filter_map(|group| locations.get(group));
            spans.extend(groups.map(|(start, end)| (at + start, at + end)));
            at += line.end();
        }
    })
}
