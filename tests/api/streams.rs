//! Searches in readers.

use harness::partial::{Matches, Parts, groups, streamed};
use std::io::{self, ErrorKind, Read};
use tdfa::{Pattern, regex};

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
            assert_eq!(streamed(&pattern, Parts::new(text.as_ref(), lengths)), whole);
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
