//! However the reads cut a text, a stream gives the matches of the whole, and gives them as early as it can.

use std::cell::{Cell, RefCell};
use std::io::{self, Read};

use harness::expanded::Text;
use harness::interpreter::Interpreter;
use harness::partial::{Matches, Parts, Reluctant, consistent, groups, retried, segments, streamed};
use harness::verdict::{Verdict, about, agree, located};
use tdfa::dynamic::RegexBuilder;
use tdfa::{Engine, Haystack, Partial, Pattern, Regex, Replacer};
use tdfa_core::{EngineChoice, Optimizations, Options};
use tdfa_oracle::expr::Notation;
use tdfa_oracle::generate::{DIALECTS, LETTERS, LOOKING_AROUND, Shape, WORDS};
use tdfa_oracle::inputs::{Sampler, all_strings};
use tdfa_oracle::pike::Pike;
use tdfa_oracle::records::{FAST_PATHS, LATE_FAILURES, record};
use tdfa_oracle::rng::Rng;
use tdfa_oracle::syntax::unrolled_size;

use crate::for_seeds;

/// The other tests check `captures_iter`.
fn check_text<H: Haystack + Text + ?Sized>(regex: &impl Pattern<H>, text: &[u8], cuttings: Vec<Vec<usize>>) -> Verdict
where
    for<'t> &'t H: Replacer<H>,
{
    let whole: Matches = regex.captures_iter(H::from_bytes(text)).map(|captures| groups(&captures, 0)).collect();
    let template = H::from_bytes(b"<$1|$0>");
    let replaced = regex.replace_all(H::from_bytes(text), template);
    let check = |lengths: Vec<usize>| {
        let (parts, what) = (|| Parts::new(text, lengths.clone()), format!("{lengths:?}"));
        agree(&what, &streamed(regex, parts()), &whole)?;
        agree(&format!("segments, {what}"), segments(regex, parts(), usize::MAX), (whole.clone(), text.to_vec()))?;
        agree(&format!("into_parts, {what}"), &segments(regex, parts(), lengths.len()).1[..], text)?;
        let (mut stream, mut writer) = (regex.stream(parts()), Reluctant::default());
        retried(|| stream.replace_all_to(&mut writer, template));
        agree(&format!("replace_all_to, {what}"), &writer.bytes[..], H::as_ref(&replaced))
    };
    located(cuttings.into_iter().try_for_each(check), text, 0)
}

/// Each text is cut in the ways that `cuttings` gives for its length.
fn check(pattern: &str, bytes: bool, texts: &[Vec<u8>], cuttings: impl Fn(usize) -> Vec<Vec<usize>>) -> Verdict {
    let run = || match bytes {
        true => {
            let regex = tdfa::bytes::Regex::new(pattern).unwrap();
            texts.iter().try_for_each(|text| check_text(&regex, text, cuttings(text.len())))
        }
        false => {
            let regex = Regex::new(pattern).unwrap();
            texts.iter().try_for_each(|text| check_text(&regex, text, cuttings(text.len())))
        }
    };
    about(|| format!("{pattern}\n  bytes {bytes}"), run)
}

/// A subpattern numbers its look-arounds anew, and only a pattern with many choices has one.
#[test]
fn look_arounds_in_intricate_parts_on_every_engine() {
    let engines = RefCell::new(Vec::new());
    for_seeds(300, |rng| {
        let pattern = Shape { dialect: &LETTERS, notation: Notation::Regex, lazy: true, size: 1 }.intricate(rng);
        let mut builder = RegexBuilder::new(&pattern);
        let builder = match rng.below(8) {
            0 => builder.history(true),
            1 => builder.tree(true),
            2 => builder.history(true).dfa_size_limit(0),
            _ => &mut builder,
        };
        let regex = builder.build().map_err(|error| error.to_string())?;
        // The whole text is matched by simulation, which shares no subpattern with the stream.
        let simulated = Interpreter::new(&[&pattern], &Options { engine: EngineChoice::Nfa, ..Options::default() });
        let simulated = simulated.map_err(|error| error.to_string())?;
        engines.borrow_mut().push(regex.engine());
        let text: String = (0..120).map(|_| rng.pick(&["a", "a", "b", "b", "c"])).collect();
        let first = simulated.search(text.as_bytes(), 0).map(|found| found.start..found.end);
        let by_parts = |cut| {
            let found = consistent(regex.captures_partial_at(&text[..cut], 0), first.clone().map(|m| m.start), cut)?;
            agree(
                &format!("cut at {cut}"),
                found.map(|found| found.get_match().range()).or(first.clone()),
                first.clone(),
            )
        };
        about(
            || pattern.clone(),
            || {
                located((0..40).try_for_each(by_parts), text.as_bytes(), 0)?;
                check_text(&regex, text.as_bytes(), vec![vec![1], vec![2, 5]])
            },
        )
    });
    for engine in [Engine::Backtracking, Engine::Tables, Engine::Multipass] {
        assert!(engines.borrow().iter().filter(|&&used| used == engine).count() >= 5, "{engine:?}");
    }
}

/// Every list of lengths that adds up to `total`.
fn compositions(total: usize) -> Vec<Vec<usize>> {
    let after = |first| compositions(total - first).into_iter().map(move |rest| [vec![first], rest].concat());
    if total == 0 { vec![vec![1]] } else { (1..=total).flat_map(after).collect() }
}

/// The prefilters treat the last bytes apart, and so does a character that is not all there.
#[test]
fn every_cut_of_a_record_by_attempts_and_by_the_locator() {
    for_seeds(150, |rng| {
        let pattern = record(rng, Notation::Regex).print(Notation::Regex);
        let text = Sampler::new(&pattern, true, 0).document(120);
        let whole = Pike::new(&pattern, true).unwrap().captures(&text, 0, false).map(|found| [found[0], found[1]]);
        let check = |switch: Option<&str>| {
            let optimizations = switch.map_or(Optimizations::ALL, |name| Optimizations::ALL.without(name).unwrap());
            let options = Options { bytes: true, optimizations, ..Options::default() };
            let interpreter = Interpreter::new(&[&pattern], &options).unwrap();
            (0..=text.len()).try_for_each(|cut| {
                let answer = interpreter.partial(&text[..cut], 0, false);
                let found = consistent(answer, whole.and_then(|whole| whole[0]), cut)?;
                let span = found.map(|found| [found.start, found.end].map(Some));
                agree(&format!("cut at {cut}, without {switch:?}"), span.or(whole), whole)
            })
        };
        let switches = [None, Some("attempts"), Some("packed_pairs"), Some("prefilter")];
        about(|| pattern.clone(), || located(switches.into_iter().try_for_each(check), &text, 0))
    });
}

#[test]
fn every_way_of_cutting_a_short_text() {
    for_seeds(250, |rng| {
        let dialect = rng.pick(&DIALECTS);
        let pattern =
            Shape { dialect, notation: Notation::Regex, lazy: true, size: 6 }.whole(rng).print(Notation::Regex);
        let text = |_| (0..rng.below(7)).flat_map(|_| rng.pick(dialect.symbols)).copied().collect();
        let texts: Vec<Vec<u8>> = (0..).map(text).filter(|text: &Vec<u8>| text.len() <= 7).take(14).collect();
        check(&pattern, dialect.bytes, &texts, compositions)
    });
}

fn some_cuttings(_: usize) -> Vec<Vec<usize>> {
    vec![vec![1], vec![3, 0, 50], vec![97], vec![700, 1, 0, 0, 2], vec![5000]]
}

#[test]
fn long_texts_with_reads_that_fail() {
    for_seeds(120, |rng| {
        let dialect = if rng.one_in(2) { &WORDS } else { rng.pick(&DIALECTS) };
        let random =
            Shape { dialect, notation: Notation::Regex, lazy: true, size: 6 }.whole(rng).print(Notation::Regex);
        let pattern = if rng.one_in(5) { rng.pick(FAST_PATHS) } else { &random };
        check(pattern, dialect.bytes, &[Sampler::new(pattern, dialect.bytes, 0).document(1200)], some_cuttings)
    });
}

#[test]
fn with_the_locator() {
    for_seeds(20, |rng| {
        let (start, filler) = rng.pick(LATE_FAILURES);
        let pattern =
            format!("{}(?:{start}){}", rng.pick(&["", "", "(?<!b)"]), rng.pick(&["", r"\b", "(?s:.*?);", "(?=.*a)"]));
        let text = Sampler::new(&pattern, false, 0).after_late_failures(filler).concat();
        check(&pattern, false, &[text], some_cuttings)
    });
}

#[test]
fn more_is_asked_for_only_if_it_could_change_the_answer() {
    let (texts, endings) = (all_strings(LETTERS.symbols, 3), all_strings(LETTERS.symbols, 6));
    for_seeds(150, |rng| {
        let draw = |rng: &mut Rng| {
            let expr = Shape { dialect: &LETTERS, notation: Notation::Regex, lazy: true, size: 3 }.expr(rng);
            format!("{}(?:{}){}", rng.pick(&["", "^"]), expr.print(Notation::Regex), rng.pick(&["", "", "$", "(?!a)"]))
        };
        // The endings are long enough only for these, so a larger one is drawn again.
        let pattern = std::iter::repeat_with(|| draw(rng)).find(|pattern| unrolled_size(pattern) <= 6).unwrap();
        let (regex, pike) = (Regex::new(&pattern).unwrap(), Pike::new(&pattern, false).unwrap());
        let check = |text: &Vec<u8>| {
            let asks = matches!(regex.captures_partial_at(str::from_bytes(text), 0), Partial::NeedMore { .. });
            let now = pike.captures(text, 0, false);
            let could_change =
                || endings.iter().any(|ending| pike.captures(&[&text[..], ending].concat(), 0, false) != now);
            located(agree("asks in vain", asks && !could_change(), false), text, 0)
        };
        about(|| pattern.clone(), || texts.iter().try_for_each(check))
    });
}

#[test]
fn a_stream_waits_for_no_match_that_is_certain() {
    struct Blocked;
    impl Read for Blocked {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    let (all, skipped) = (Cell::new(0), Cell::new(0));
    for_seeds(400, |rng| {
        let dialect = if rng.one_in(2) { rng.pick(&LOOKING_AROUND) } else { rng.pick(&DIALECTS) };
        let pattern =
            Shape { dialect, notation: Notation::Regex, lazy: true, size: 5 }.whole(rng).print(Notation::Regex);
        let regex = tdfa::bytes::Regex::new(&pattern).unwrap();
        let check = |text: &Vec<u8>| {
            let is_certain = matches!(regex.captures_partial_at(text, 0), Partial::Match(_));
            let is_given = |length| {
                matches!(
                    regex.stream(Parts::new(text, vec![length]).take(text.len() as u64).chain(Blocked)).next_match(),
                    Ok(Some(_))
                )
            };
            located(agree("it waits", is_certain && !(is_given(1) && is_given(100)), false), text, 0)
        };
        // It may wait for the rest of a character.
        let is_whole = |text: &&Vec<u8>| text.last().is_none_or(u8::is_ascii) || str::from_utf8(text).is_ok();
        let texts = dialect.short_inputs();
        all.set(all.get() + texts.len());
        skipped.set(skipped.get() + texts.iter().filter(|text| !is_whole(text)).count());
        about(|| pattern.clone(), || texts.iter().filter(is_whole).try_for_each(check))
    });
    assert!(skipped.get() < all.get() / 3, "{skipped:?} of {all:?} texts were skipped");
}

#[test]
fn look_behinds_that_read_far() {
    for_seeds(40, |rng| {
        let body =
            rng.pick(&["x.*", r"x[\w ]*", "x(?:..)*", r"\bx[^;]*", "x(?:[^;](?!;))*", "ab;.{70,300}", "x.*(?<=;.*)"]);
        let pattern = format!("(?<{}{body}){}", rng.pick(&["=", "!"]), rng.pick(&["ab", ";", "é+", "b a"]));
        let symbol = |rng: &mut Rng| {
            let symbols = if rng.one_in(150) { ["x", "x", "ab;", "\n"] } else { ["a", "b", " ", "é"] };
            rng.pick(&symbols)
        };
        let text: String = ["x"].into_iter().chain((0..1500).map(|_| symbol(rng))).collect();
        check(&pattern, rng.one_in(3), &[text.into_bytes()], some_cuttings)
    });
}

/// An attempt that stays pending is followed by a DFA, which skips its loops.
#[test]
fn long_pending_matches() {
    for_seeds(40, |rng| {
        let middle = rng.pick(&["(?s:.*?)", "[^;]*", ".*", r"[\w ]+", "(?:a|b| |é)*?", "(?:(?!ab;).)*", r"[^;]*?\b"]);
        let end = rng.pick(&[" ab;", ";", "", "b;$", r";\b", "(?=;)", "(?!.*;)", "(?<=x.*);", "(;)?"]);
        let (pattern, bytes) = (format!("{}x({middle}){end}", rng.pick(&["", "", "^", "(?<=;[^x]*)"])), rng.one_in(3));
        let symbol = |rng: &mut Rng| {
            if rng.one_in(300) {
                rng.pick(&["x", "x", ";", " ab;", "\n"])
            } else {
                rng.pick(&["a", "b", " ", "é", " a"])
            }
        };
        let text: String = ["x"].into_iter().chain((0..2500).map(|_| symbol(rng))).collect();
        check(&pattern, bytes, &[text.into_bytes()], some_cuttings)
    });
}

#[test]
fn a_look_ahead_that_decides_only_a_group_holds_a_segment_back() {
    let regex = RegexBuilder::new("a((?=cc))?").history(true).dfa_size_limit(0).build().unwrap();
    assert_eq!(regex.captures("xacc").unwrap().get(1).map(|group| group.range()), Some(2..2));
    let text = "xaccxacxacc".repeat(3);
    check_text(&regex, text.as_bytes(), (1..9).map(|length| vec![length]).collect()).unwrap();

    let pattern = "((?!abb|[ab]a)a)(?:(?<!c[^a]a|[^a]c)a?|(?=bab|ac)a?b){1,2}((?=[^a][ab]b|cc)a?)?";
    let regex = RegexBuilder::new(pattern).history(true).dfa_size_limit(0).build().unwrap();
    let text = "bbccabbbaababaacccaab".repeat(8);
    check_text(&regex, text.as_bytes(), vec![vec![1], vec![2, 5], vec![3, 7]]).unwrap();
}

#[test]
fn a_look_ahead_at_the_end_of_a_look_behind_waits_for_its_symbol() {
    let regex = RegexBuilder::new("(?:bb(?<!a?(?!b)))?").history(true).build().unwrap();
    assert_eq!(regex.find("bbb").unwrap().range(), 0..2);
    assert!(matches!(regex.captures_partial_at("bb", 0), tdfa::Partial::NeedMore { resume: 0 }));
}
