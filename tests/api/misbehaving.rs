//! Readers and replacers that lie, panic or call back. These matter most under AddressSanitizer.

use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use tdfa::{Captures, Regex, regex};

/// A panic that prints nothing.
fn fail() -> ! {
    resume_unwind(Box::new(()))
}

struct Reader<F>(F);

impl<F: FnMut(&mut [u8]) -> io::Result<usize>> Read for Reader<F> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0(room)
    }
}

regex!(struct Word = r"(?<word>\w+);");

#[test]
fn a_reader_that_claims_more_than_its_room_gives_an_error() {
    for excess in [1, 1 << 20, usize::MAX] {
        let mut stream = Word.stream(Reader(|room: &mut [u8]| Ok(room.len().saturating_add(excess))));
        assert!(stream.next_match().unwrap_err().to_string().contains("more than it had room for"));
    }
}

#[test]
fn a_reader_that_claims_what_it_did_not_write_gives_only_utf8() {
    let mut calls = 0;
    let mut stream = regex!("(?s).{1,9}").stream(Reader(|room: &mut [u8]| {
        calls += 1;
        // Every other read passes off what the last one left in the buffer, from inside a character.
        if calls % 2 == 1 {
            room.iter_mut().zip("é☃".bytes().cycle()).for_each(|(byte, value)| *byte = value);
        }
        Ok(if calls < 200 { room.len().min(calls % 13 + 1) } else { 0 })
    }));
    let (mut matches, mut errors) = (0, 0);
    while let Some(item) = stream.next_match().transpose() {
        match item {
            Ok((_, found)) => matches += usize::from(str::from_utf8(found[0].as_bytes()).unwrap().contains('☃')),
            Err(_) => errors += 1,
        }
    }
    assert!(matches > 0 && errors > 0, "{matches} matches, {errors} errors");
}

#[test]
fn a_stream_goes_on_after_its_reader_panics() {
    let text = "größe;".repeat(50);
    let (mut rest, mut calls) = (text.as_bytes(), 0);
    let mut stream = Word.stream(Reader(|room: &mut [u8]| {
        calls += 1;
        room.fill(0xFF);
        if calls % 3 == 0 { fail() } else { rest.by_ref().take(5).read(room) }
    }));
    let (mut words, mut panics) = (Vec::new(), 0);
    loop {
        match catch_unwind(AssertUnwindSafe(|| stream.next_match().unwrap().map(|(_, found)| found.word.to_owned()))) {
            Ok(Some(word)) => words.push(word),
            Ok(None) => break,
            Err(_) => panics += 1,
        }
    }
    assert!(panics > 30 && words == ["größe"; 50], "{panics} panics, {words:?}");
}

#[test]
fn replacers_panic_and_call_their_own_pattern_from_many_threads() {
    fn shortened(re: &Regex, text: &str, depth: usize, panics: bool) -> String {
        let replacer = |captures: &Captures<'_>| match depth {
            0 if panics => fail(),
            0 => captures[1].to_owned(),
            _ => shortened(re, &captures[0], depth - 1, panics),
        };
        re.replace_all(text, replacer).into_owned()
    }
    // No whole DFA fits, so calls share the pattern's caches.
    regex!(struct Cached = "([ab]*)a([ab]{20})c");
    let text = format!("bba{0}c-aba{0}c", "ab".repeat(10));
    for re in [Cached.erase(), Regex::new(Cached::PATTERN).unwrap()] {
        std::thread::scope(|scope| {
            for thread in 0..16 {
                let (re, text) = (re.clone(), &text);
                scope.spawn(move || {
                    for round in 0..20 {
                        let panics = (thread + round) % 3 == 0;
                        let result = catch_unwind(AssertUnwindSafe(|| shortened(&re, text, round % 4, panics)));
                        assert_eq!(result.ok().as_deref(), (!panics).then_some("bb-ab"));
                    }
                });
            }
        });
    }
}
