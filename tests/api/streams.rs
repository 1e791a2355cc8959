//! Searches in readers.

use harness::partial::{Matches, Parts, groups, segments, streamed};
use std::io::{self, ErrorKind, Read, Write};
use tdfa::{Pattern, Segment, regex};

/// The text of each match, and each error, up to the end or the fifth error.
fn events(pattern: impl Pattern, reader: impl Read, limit: usize) -> Vec<Result<String, String>> {
    let (mut stream, mut all) = (pattern.stream(reader), Vec::new());
    stream.set_limit(limit);
    while all.iter().filter(|event: &&Result<_, _>| event.is_err()).count() < 5 {
        match stream.next_match() {
            Ok(None) => break,
            Ok(Some((_, captures))) => all.push(Ok(captures[0].to_owned())),
            Err(error) => all.push(Err(format!("{:?} {}", error.kind(), error.to_string().split(';').next().unwrap()))),
        }
    }
    all
}

/// The same for each length of the reads, which must make no difference.
fn events_however_cut(pattern: impl Pattern, text: &[u8], limit: usize) -> Vec<Result<String, String>> {
    let whole = events(&pattern, text, limit);
    (1..text.len())
        .for_each(|length| assert_eq!(events(&pattern, Parts::new(text, vec![length]), limit), whole, "{length}"));
    whole
}

#[test]
fn typed_captures_count_from_the_offset() -> io::Result<()> {
    regex!(struct Entry = r"(?m)^(?<level>[A-Z]+) (?<text>.*(?:\n .*)*)\n");
    let text = format!("{}WARN é\n more\nlast\nINFO b\n", "noise\n".repeat(100_000));
    let mut stream = Entry.stream(text.as_bytes());
    let (offset, entry) = stream.next_match()?.unwrap();
    assert_eq!((entry.level, entry.text), ("WARN", "é\n more"));
    assert_eq!(offset + entry.get_match().start() as u64, 600_000);
    assert_eq!(stream.next_match()?.unwrap().1.level, "INFO");
    assert!(stream.next_match()?.is_none() && stream.next_match()?.is_none());
    Ok(())
}

#[test]
fn every_engine_gives_the_matches_of_the_whole() {
    fn check<H: tdfa::Haystack + ?Sized>(pattern: impl Pattern<H>, text: &H) {
        let whole: Matches = pattern.captures_iter(text).map(|captures| groups(&captures, 0)).collect();
        assert!(whole.len() >= 30);
        for lengths in [vec![1], vec![5, 0, 300], vec![4096]] {
            assert_eq!(streamed(&pattern, Parts::new(text.as_ref(), lengths.clone())), whole);
            assert_eq!(
                segments(&pattern, Parts::new(text.as_ref(), lengths), usize::MAX),
                (whole.clone(), text.as_ref().to_vec())
            );
        }
    }
    macro_rules! with_options {
        ($text:expr, $([$($options:tt)*])*) => {$(
            let pattern = regex!(r"(?s)\b(\w+)<(.*?)>(?!!)|(?m:^$)", $($options)*);
            check(pattern, $text);
            check(pattern.erase(), $text);
        )*};
    }
    let text: String =
        (0..40).map(|n| format!("ключ{n}<{}\n>! >{}\n", "€".repeat(n % 25), "\n".repeat(n % 2))).collect();
    with_options!(&text[..], [][__without(inline)][engine = multipass][engine = nfa][history]);
    with_options!(&text[..], [__without(determinization)][__without(determinization, backtracking)]);
    with_options!(text.as_bytes(), [bytes]);
}

#[test]
fn a_match_comes_before_the_next_read() {
    let text = b"id=1;id=22;id=3";
    let mut stream = regex!(r"id=(\d+);").stream(Parts::new(text, vec![1]));
    for (id, unread) in [("1", 10), ("22", 4)] {
        assert_eq!(&stream.next_match().unwrap().unwrap().1[1], id);
        assert_eq!(stream.get_ref().unread(), unread);
    }
}

#[test]
fn a_failed_anchor_ends_an_endless_stream() {
    assert!(regex!("^a").stream(io::repeat(b'b')).next_match().unwrap().is_none());
}

#[test]
fn invalid_utf8_comes_after_the_matches_before_it() {
    let invalid = |offset| Err(format!("InvalidData invalid UTF-8 at byte {offset}"));
    let ok = |text: &str| Ok(text.to_owned());
    let numbers = events_however_cut(regex!(r"\d+"), b"1 23\xFF4 \xE2\x82 5 \xC3", 100);
    assert_eq!(numbers, [ok("1"), ok("23"), invalid(4), ok("4"), invalid(7), ok("5"), invalid(12)]);
    // The text does not end there.
    assert_eq!(events_however_cut(regex!("(?m)^.+$"), b"good\nb\xFFd\nend", 100), [ok("good"), invalid(6), ok("end")]);
    // A path that is still alive there hides no match.
    assert_eq!(
        events_however_cut(regex!(r"<[^>]*>|\d+"), b"< 1 2 \xFF 3", 100),
        [ok("1"), ok("2"), invalid(6), ok("3")]
    );
    assert_eq!(events_however_cut(regex!("a(?:.*z)?"), b"a a\xFF", 100), [ok("a"), ok("a"), invalid(3)]);
    assert_eq!(events_however_cut(regex!("^ab"), b"a\xFF", 100), [invalid(1)]);
    assert_eq!(events_however_cut(regex!("^ab"), b"x\xFF", 100), []);
    assert_eq!(streamed(&regex!(r"\d+", bytes), &b"\xFF1"[..]), [[Some((1, 2))]]);
}

#[test]
fn a_pending_match_has_a_limit() {
    let text = b"<12345> and much else that is no match <123456789> <1>";
    let error =
        Err("OutOfMemory a match that may start at byte 39 is still pending after the limit of 8 bytes".to_owned());
    let events = events_however_cut(regex!("<[^>]*>"), text, 8);
    assert_eq!(events[..3], [Ok("<12345>".to_owned()), error.clone(), error]);

    let mut stream = regex!("(?s)a.*b").stream(b"a".chain(io::repeat(b'-').take(9 << 20)).chain(&b"b"[..]));
    assert_eq!(stream.next_match().unwrap_err().kind(), ErrorKind::OutOfMemory);
    stream.set_limit(usize::MAX);
    assert_eq!(stream.next_match().unwrap().unwrap().1[0].len(), (9 << 20) + 2);
}

/// Reading it all again for each byte would take hours.
#[test]
fn a_long_match_can_arrive_a_byte_at_a_time() {
    let text = format!("<{}> ", "é\n".repeat(100_000));
    assert_eq!(streamed(&regex!(r"(?s)<.*?>"), Parts::new(text.as_bytes(), vec![1])), [[Some((0, 300_002))]]);
    assert_eq!(
        streamed(&regex!(r"[^ ]+(?!é\n)").erase(), Parts::new(text.as_bytes(), vec![1])),
        [[Some((0, 300_002))]]
    );
}

#[test]
fn a_reader_that_lies_is_an_error() {
    struct Liar;
    impl Read for Liar {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            Ok(buffer.len() + 1)
        }
    }
    assert!(regex!("a").stream(Liar).next_match().is_err());
}

/// Gives one part for each read, and then would block.
struct Live<'t>(std::slice::Iter<'t, &'t [u8]>);

impl Read for Live<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().copied().ok_or(ErrorKind::WouldBlock)?.read(buffer)
    }
}

/// What is given of `text` before the reader would block, with each match in brackets.
fn given_at_once(pattern: impl Pattern, text: &str) -> String {
    let parts = [text.as_bytes()];
    let (mut stream, mut given) = (pattern.stream(Live(parts.iter())), String::new());
    while let Ok(segment) = stream.next_segment() {
        match segment.unwrap() {
            Segment::Text(text) => given += text,
            Segment::Match(_, captures) => given += &format!("[{}]", &captures[0]),
        }
    }
    given
}

#[test]
fn text_is_given_as_soon_as_it_is_certain() {
    macro_rules! check {
        ($($pattern:literal: $($text:literal => $given:literal),*;)*) => {$($(
            assert_eq!(given_at_once(regex!($pattern), $text), $given);
            assert_eq!(given_at_once(regex!($pattern, __without(determinization)), $text), $given);
            assert_eq!(given_at_once(tdfa::Regex::new($pattern).unwrap(), $text), $given);
        )*)*};
    }
    check! {
        r"password=\w+": "a line\n" => "a line\n", "a pass word" => "a pass word", "a passw" => "a ", "password=x" => "", "password=x " => "[password=x] ";
        r"id=\d+\n": "é id=1\n" => "é [id=1\n]", "id=1 id=" => "id=1 ";
        r"\d+(?: kB)?\b(?!.*z)": "1 kB\n2 x" => "[1 kB]\n", "1 z 2\n" => "1 z [2]\n";
        "^head": "heat and more" => "heat and more";
    }
}

#[test]
fn a_connection_can_be_handed_on() -> io::Result<()> {
    let parts: [&[u8]; 2] = [b"head\r\n", b"\r\nbody\xFF\xC3"];
    let mut stream = regex!(r"\r\n\r\n").stream(Live(parts[..1].iter()));
    assert!(stream.next_match().is_err());
    assert_eq!(stream.into_parts().0, parts[0]);
    let mut stream = regex!(r"\r\n\r\n").stream(Live(parts.iter()));
    assert!(stream.next_match()?.is_some());
    assert_eq!(stream.into_parts().0, b"body\xFF\xC3");
    Ok(())
}

#[test]
fn replacing_goes_on_after_invalid_utf8_and_flushes_before_it_waits() {
    let parts: [&[u8]; 2] = [b"a 1 \xFF", b" 22 b 3"];
    let (mut stream, mut writer) = (regex!(r"\d+").stream(Live(parts.iter())), io::BufWriter::new(Vec::new()));
    let errors = [(); 2].map(|()| stream.replace_all_to(&mut writer, "#").unwrap_err().kind());
    assert_eq!(
        (errors, &writer.get_ref()[..]),
        ([ErrorKind::InvalidData, ErrorKind::WouldBlock], &b"a # \xFF # b "[..])
    );
}

#[test]
fn what_a_writer_has_not_taken_is_in_the_parts() {
    for room in 0..9 {
        let (mut stream, mut written) = (regex!(r"\d").stream("aé1éb".as_bytes()), vec![0; room]);
        assert_eq!(stream.replace_all_to(&mut written[..], "<é>").unwrap_err().kind(), ErrorKind::WriteZero);
        written.write_all(&stream.into_parts().0).unwrap();
        assert_eq!(written, if room < 3 { "aé1éb" } else { "aé<é>éb" }.as_bytes());
    }
}

#[test]
fn a_look_behind_of_any_length_keeps_only_what_it_can_read() {
    let text = format!("{}key:{}value ", "other: text\n".repeat(20_000), " ".repeat(5000));
    let pattern = regex!(r"(?<=key:\s*)\w+");
    assert_eq!(events(pattern, Parts::new(text.as_bytes(), vec![700]), 10_000), [Ok("value".to_owned())]);
    assert_eq!(pattern.context_len(), usize::MAX);
    let all = events(regex!(r"(?s)(?<=key.*)value"), Parts::new(text.as_bytes(), vec![700]), 10_000);
    assert!(all[0].as_ref().is_err_and(|error| error.starts_with("OutOfMemory a look-behind")), "{all:?}");
}

/// Testing from the start again for each byte would take hours.
#[test]
fn a_long_look_ahead_can_arrive_a_byte_at_a_time() {
    let text = format!("<{}> ", "ab".repeat(100_000));
    assert_eq!(streamed(&regex!("<(?=(?:ab)*>)a"), Parts::new(text.as_bytes(), vec![1])), [[Some((0, 2))]]);
}

#[test]
fn and_so_can_the_text_of_a_long_look_behind() {
    let (spaces, pairs) = (format!("key:{}b;", " ".repeat(300_000)), format!("z{}b;", "éa".repeat(100_000)));
    let last = |text: &str| [[Some((text.len() - 2, text.len() - 1))]];
    assert_eq!(streamed(&regex!(r"(?<=key:\s*)\w+"), Parts::new(spaces.as_bytes(), vec![1])), last(&spaces));
    assert_eq!(streamed(&regex!("(?<=z(?:éa)*)b"), Parts::new(pairs.as_bytes(), vec![1])), last(&pairs));
}

#[test]
fn a_final_look_ahead_waits_for_nothing_after_it() {
    assert_eq!(given_at_once(tdfa::Regex::new(r"\w+(?=\s*;)").unwrap(), "PING;"), "[PING];");
    assert_eq!(given_at_once(regex!(r"\w+(?=\s*;)", __without(determinization)), "PING;"), "[PING];");
}

#[test]
fn nor_does_a_match_wait_for_the_look_ahead_of_a_later_start() {
    let parts = [&b"aa"[..], b"ba"];
    let mut stream = regex!(r"(?!aac|abc)(a)(?:()(?=[ab])|a)(?!ab)(?=b*?a)").stream(Live(parts.iter()));
    assert_eq!(&stream.next_match().unwrap().unwrap().1[0], "aa");
}

#[test]
fn a_stream_can_move_between_threads() {
    fn is_shared(_: impl Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe) {}
    is_shared(regex!("a").stream(io::empty()));
}

#[test]
fn a_look_around_in_a_subpattern_is_not_taken_for_another() {
    let url = r"https?://(?:(?!localhost|127\.)[\w-]+\.?){1,6}";
    let found = events_however_cut(tdfa::Regex::new(url).unwrap(), b"see http://local.example now", 1000);
    assert_eq!(found, [Ok("http://local.example".to_owned())]);

    let line = regex!(r"(\w+) (.*?) (.*?) (.{0,40}) https?://(?:(?!localhost|127\.)[\w-]+\.?){1,6}");
    assert_eq!(line.erase().engine(), tdfa::Engine::Backtracking);
    let found = events_however_cut(line, b"a b c see http://local.example now", 1000);
    assert_eq!(found, [Ok("a b c see http://local.example".to_owned())]);
}
