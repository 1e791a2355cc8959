//! Each primitive and each routine, on every back end that this processor has, against a naive twin.

use super::backend::{BASELINE, Vectors, back_end, portable::Portable};
use super::chain::in_ranges;
use super::hits::{Hits, Leaks};
use super::run::Run;
use super::skip::{skip_back, skip_few};
use super::{Scanner, class, packed_pair, scan, teddy};
use crate::offset::NIL;
use crate::table::byte_sets::{MAX_RANGES, Nibbles, Ranges, bytes_in, bytes_not_in, count, lacks_one_byte};
use crate::table::prefilter::{Method, Prefilter, Probe};
use std::vec::Vec;

/// Evaluates `$check` with each back end as `$v`.
macro_rules! on_each {
    (|$v:ident| $check:expr) => {{
        let $v = Portable;
        $check;
        let $v = BASELINE;
        $check;
        #[cfg(all(
            any(target_arch = "x86_64", target_arch = "x86"),
            target_feature = "sse2",
            not(feature = "portable")
        ))]
        {
            use super::backend::x86::detect;
            detect::detect();
            detect::ssse3().map(|$v| $check);
            detect::avx2().map(|$v| $check);
        }
    }};
}

/// A fallback would give the same answers, so this tests that the right one runs, and that the others here see it.
#[test]
fn the_best_back_end_runs() {
    #[cfg(any(target_arch = "x86_64", target_arch = "x86"))]
    let best = {
        use std::is_x86_feature_detected as has;
        let has_avx2 = has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && !cfg!(feature = "without-avx2");
        let known = [(!cfg!(target_feature = "sse2"), "portable"), (has_avx2, "avx2"), (has!("ssse3"), "ssse3")];
        known.into_iter().find(|level| level.0).map_or("sse2", |level| level.1)
    };
    #[cfg(not(any(target_arch = "x86_64", target_arch = "x86")))]
    let best = match () {
        () if cfg!(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")) => "neon",
        () if cfg!(target_feature = "simd128") => "simd128",
        () => "portable",
    };
    let expected =
        std::env::var("TDFA_BACK_END").unwrap_or(if cfg!(feature = "portable") { "portable" } else { best }.into());
    assert_eq!(back_end(), expected);

    fn name<V: Vectors>(_: V) -> &'static str {
        V::NAME
    }
    let mut tested = Vec::new();
    on_each!(|v| tested.push(name(v)));
    assert_eq!(tested.last(), Some(&&expected[..]));
}

fn check_primitives<V: Vectors>(v: V) {
    let mut seed = 6;
    for round in 0..3000 {
        // Few values make equal bytes common, and a mask is then often empty or full too.
        let [a, b, c] = [(); 3].map(|()| [(); 32].map(|()| random(&mut seed) & [0xFF, 0x81, 0x93][round % 3]));
        let assert_mask = |mask, holds: &dyn Fn(usize) -> bool| {
            let bits = (0..V::WIDTH).filter(|&lane| holds(lane)).fold(0, |bits, lane| bits | 1 << lane);
            assert_eq!((v.bits_of_one(mask), v.any(mask)), (bits, bits != 0));
            assert_eq!(v.bits(v.not(mask), mask), bits << V::WIDTH | !bits & ((1 << V::WIDTH) - 1));
            assert_eq!(v.first(mask), (0..V::WIDTH).find(|&lane| holds(lane)));
            assert_eq!(v.last(mask), (0..V::WIDTH).rfind(|&lane| holds(lane)));
        };
        let assert_bytes = |bytes, expected: &dyn Fn(usize) -> u8| {
            assert_mask(v.equal(bytes, v.load(&core::array::from_fn::<_, 32, _>(expected))), &|_| true);
        };
        let [x, y] = [v.load(&a), v.load(&b)];
        let [firsts, lasts] = [Ord::min, Ord::max].map(|pick| core::array::from_fn::<_, 32, _>(|i| pick(b[i], c[i])));
        assert_mask(v.equal(x, y), &|i| a[i] == b[i]);
        assert_mask(v.within(x, v.load(&firsts), v.load(&lasts)), &|i| (firsts[i]..=lasts[i]).contains(&a[i]));
        assert_bytes(v.splat(a[0]), &|_| a[0]);
        assert_bytes(v.and(x, y), &|i| a[i] & b[i]);
        assert_bytes(v.or(x, y), &|i| a[i] | b[i]);
        assert_bytes(v.xor(x, y), &|i| a[i] ^ b[i]);
        assert_bytes(v.high_nibbles(x), &|i| a[i] >> 4);
        assert_bytes(v.look_up(v.table(&c.as_chunks().0[0]), x), &|i| {
            if a[i] < 0x80 { c[usize::from(a[i] % 16)] } else { 0 }
        });
        let length = [round % 4, 4 * (round % (V::WIDTH / 4 + 1))][round / 16 % 2];
        assert_bytes(v.load_padded(&a[..length]), &|i| if i < length { a[i] } else { 0 });
    }
}

#[test]
fn primitives_work_byte_by_byte() {
    on_each!(|v| check_primitives(v));
}

fn random(seed: &mut u64) -> u8 {
    *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
    (*seed >> 56) as u8
}

fn nibbles(contains: impl Fn(u8) -> bool) -> [u8; 32] {
    Nibbles::of((0..=255).filter(|&byte| contains(byte))).0
}

fn check_set<const SET: Ranges>(passes: fn(u8) -> bool) {
    let (good, bad): (Vec<u8>, Vec<u8>) = (0..=255).partition(|&byte| passes(byte));
    let (run, mut seed) = (Run::new(SET, &nibbles(passes)), 1);
    for length in 0..220 {
        let mut pick = || match random(&mut seed) {
            0..6 if !bad.is_empty() => bad[random(&mut seed) as usize % bad.len()],
            _ => good[random(&mut seed) as usize % good.len()],
        };
        let haystack: Vec<u8> = (0..length).map(|_| pick()).collect();
        for at in 0..=length {
            let end = at + haystack[at..].iter().take_while(|&&byte| passes(byte)).count();
            if count(SET) < MAX_RANGES {
                assert_eq!(run.skip_near::<SET>(&haystack, at), end);
            }
            assert_eq!(run.skip::<SET>(&haystack, at), end);
            on_each!(|v| assert_eq!(scan::over_nibbles(v, &run.passes, &haystack, at), end));
            assert_eq!(
                [scan::by_ranges(BASELINE, &run, SET, &haystack, at), scan::skip_nibbles(&run.passes, &haystack, at)],
                [end; 2]
            );
            if lacks_one_byte(SET) {
                on_each!(|v| assert_eq!(scan::to_byte(v, &run, &haystack, at), end));
            }
            let run_start = at - haystack[at / 4..at].iter().rev().take_while(|&&byte| passes(byte)).count();
            on_each!(|v| assert_eq!(scan::back_over_nibbles(v, &run.passes, &haystack, at / 4, at), run_start));
            let back = skip_back::<SET>(&haystack, at, at / 4);
            assert!((at / 4..=at).contains(&back) && (back + 1..=at).all(|passed| passes(haystack[passed])));
            assert_eq!(skip_few::<3>(&haystack, at, passes), end.min(at + 3));
        }
    }
}

#[test]
fn skipping_stops_where_a_byte_loop_does() {
    check_set::<{ bytes_in(&[(b'0', b'9')]) }>(|byte| byte.is_ascii_digit());
    check_set::<{ bytes_in(&[(0, 5), (b'_', b'_'), (0x70, 0x90), (0xF0, 0xFF)]) }>(
        |byte| matches!(byte, 0..=5 | b'_' | 0x70..=0x90 | 0xF0..),
    );
    check_set::<{ bytes_not_in(&[(b'"', b'"'), (0x80, 0xFF)]) }>(|byte| byte != b'"' && byte < 0x80);
    check_set::<{ bytes_not_in(&[(b';', b';')]) }>(|byte| byte != b';');
    check_set::<{ bytes_not_in(&[]) }>(|_| true);
    // Only part of this set fits the ranges.
    check_set::<{ bytes_in(&[(0, 0), (2, 2), (4, 4), (6, 6), (8, 8), (10, 10), (12, 12)]) }>(|byte| byte % 2 == 0);
}

#[test]
fn a_pair_is_passed_only_if_its_second_byte_is_listed() {
    const SET: Ranges = bytes_in(&[(b'a', b'b')]);
    let passes = |byte| matches!(byte, b'a' | b'b');
    let tables = [nibbles(passes), nibbles(|byte| byte == b' '), nibbles(|byte| matches!(byte, b'a' | b' '))];
    let (run, mut seed) = (Run::new(SET, tables.as_flattened()), 4);
    for length in 0..220 {
        let haystack: Vec<u8> = (0..length).map(|_| b"aaaaaaaaaaaab   "[random(&mut seed) as usize % 16]).collect();
        let must_stop = |at: usize| !matches!(haystack[at..], [b'a' | b'b', ..] | [b' ', b'a' | b' ', ..]);
        for at in 0..=length {
            let check = |end| assert!(!(at..end).any(must_stop) && haystack.get(end).is_none_or(|&byte| byte == b' '));
            check(run.skip::<SET>(&haystack, at));
            on_each!(|v| check(scan::over_pairs(v, &run, &haystack, at)));
        }
    }
}

#[test]
fn ranges_are_tested_byte_by_byte() {
    let mut seed = 2;
    for _ in 0..5000 {
        let (mut bytes, mut firsts, mut lasts) = ([7; 16], [7; 16], [7; 16]);
        let (lane, a, b) = (random(&mut seed) as usize % 16, random(&mut seed), random(&mut seed));
        (bytes[lane], firsts[lane], lasts[lane]) = (random(&mut seed), a.min(b), a.max(b));
        let expected = (firsts[lane]..=lasts[lane]).contains(&bytes[lane]);
        assert_eq!(in_ranges(&bytes, 0, [[&firsts, &lasts]]), expected);
        let other = [random(&mut seed) % 8; 16];
        assert_eq!(in_ranges(&bytes, 0, [[&other, &other], [&firsts, &lasts]]), expected || bytes[lane] == other[0]);
    }
}

/// One that looks for nothing yet.
const BLANK: Prefilter<'_> = Prefilter {
    method: Method::Run,
    fastest_method: Method::Run,
    is_exact: false,
    min_before: 0,
    max_before: 0,
    min_after: 0,
    extent: 0,
    lead: 0,
    min_lead: 0,
    pair: [0; 6],
    is_second_rarer: false,
    probes: &[],
    column_ranges: [0; 4],
    confirming: 0,
    surroundings_behind: 0,
    surrounding_masks: [0; 16],
    surrounding_values: [0; 16],
    run_length: 0,
    wide_run_length: 0,
    bytes: [0xFF; 32],
    bytes_before: [0; 32],
    backward: crate::table::transitions::Transitions::NONE,
};

/// The probe that accepts one byte for each bucket.
fn probe(column: u8, bytes: &[u8]) -> [u8; Probe::BYTES] {
    let mut entries = [[0; 16]; 2];
    for (bucket, &byte) in bytes.iter().enumerate() {
        entries[0][usize::from(byte % 16)] |= 1 << bucket;
        entries[1][usize::from(byte / 16)] |= 1 << bucket;
    }
    Probe { entries, column }.to_bytes()
}

/// The first of `hits` is the first of `expected` from `from` on, and none of those is missing among the rest.
#[track_caller]
fn assert_hits(hits: Hits, expected: &[usize], from: usize) {
    let mut later = expected.iter().filter(|&&hit| hit >= from);
    assert_eq!(hits.first, later.next().copied().unwrap_or(NIL), "from {from} in {expected:?}");
    assert!(
        later
            .map(|hit| hit - hits.first)
            .all(|offset| offset >= 64 || matches!((hits.bits >> offset, hits.bits >> offset & 1), (0, _) | (_, 1)))
    );
}

#[test]
fn pairs_and_teddy_find_the_first_hit() {
    let mut seed = 3;
    for length in (0..300).chain(0..300).chain([2000; 40]) {
        let columns = [0, 1, 2, 3].map(|_| random(&mut seed) % 9);
        let probes = [0, 1, 2, 3].map(|index| probe(columns[index], &b"xaba"[index..=index]));
        let mut pair = [[columns[0], 0xDF, b'X'], [columns[2], 0xDF, b'B']];
        pair.sort_unstable();
        let range = |columns: &[u8]| [columns.iter().min(), columns.iter().max()].map(|column| *column.unwrap());
        let prefilter = Prefilter {
            method: [Method::PackedPair, Method::ShortTeddy, Method::Teddy][length % 3],
            fastest_method: Method::RareByte,
            min_after: 2,
            extent: 8,
            pair: pair.as_flattened().try_into().unwrap(),
            is_second_rarer: pair[1][2] == b'X',
            probes: &probes,
            column_ranges: [range(&columns[..2]), range(&columns)].as_flattened().try_into().unwrap(),
            confirming: 4,
            surroundings_behind: 3,
            surrounding_masks: core::array::from_fn(|offset| u8::from(offset == 1 || offset == 4)),
            ..BLANK
        };
        let density = [40, 12, 1][usize::from(random(&mut seed)) % 3];
        let haystack: Vec<u8> =
            (0..length).map(|_| random(&mut seed)).map(|n| if n < density { b'x' } else { b'a' + n % 2 }).collect();
        let is_hit = |&at: &usize| {
            let column = |probe: usize| haystack.get(at + usize::from(columns[probe]) - 1);
            (haystack[at - 2] | haystack[at + 1]).is_multiple_of(2)
                && (0..4).all(|probe| column(probe) == Some(&b"xaba"[probe]))
        };
        let expected: Vec<usize> = (3..length.saturating_sub(1)).filter(is_hit).collect();
        // What is reported where no match has room is the caller's to drop.
        let with_room = |hits: Hits| if hits.first.saturating_add(2) > length { Hits::NONE } else { hits };
        let mut scanner = Scanner::NEW;
        for from in (0..=length).step_by(1 + length / 40) {
            on_each!(|v| for routine in
                [packed_pair::scan, packed_pair::adapt, teddy::scan::<_, 2>, teddy::scan::<_, 4>]
            {
                assert_hits(with_room(routine(v, &prefilter, &haystack, from, &mut { Leaks::NONE })), &expected, from);
            });
            // Of the hits that it has kept, it compares only the surroundings.
            let hit = with_room(Hits { first: scanner.next_hit(&prefilter, &haystack, from), bits: 1 }).first;
            assert!((from..=expected.iter().copied().find(|&hit| hit >= from).unwrap_or(NIL)).contains(&hit));
        }
    }
}

#[test]
fn later_probes_confirm_a_hit_only_if_they_agree_on_its_bucket() {
    let probes = [probe(1, b"xx"), probe(1, b"xx"), probe(1, b"xx"), probe(1, b"xx"), probe(0, b"ab"), probe(8, b"cd")];
    let prefilter = Prefilter { probes: &probes, confirming: 6, column_ranges: [1; 4], ..BLANK };
    for hit in 60..200 {
        let mut haystack = [b' '; 300];
        haystack[44..53].copy_from_slice(b"ax......d");
        haystack[hit - 1..hit + 8].copy_from_slice([b"ax......c", b"bx......d"][hit % 2]);
        on_each!(|v| assert_eq!(teddy::scan::<_, 4>(v, &prefilter, &haystack, 0, &mut { Leaks::NONE }).first, hit));
    }
}

#[test]
fn a_method_steps_down_only_if_it_leaks_often() {
    let probes = [probe(1, b"x"); 4];
    let prefilter = Prefilter {
        pair: [1, 0xDF, b'X', 1, 0xDF, b'X'],
        probes: &probes,
        confirming: 4,
        column_ranges: [1; 4],
        ..BLANK
    };
    for (gap, method) in [(1000, Method::PackedPair), (10, Method::ShortTeddy)] {
        let (haystack, leaks) = ((" ".repeat(gap) + "X").repeat(100) + "x", &mut { Leaks::NONE });
        let hits = packed_pair::by_best_bytes(&prefilter, haystack.as_bytes(), 0, leaks);
        assert_eq!((hits.first, leaks.method), (haystack.len() - 1, method));
    }
}

#[test]
fn any_of_a_few_bytes_is_found() {
    let (mut bytes, mut seed) = ([0x80; 32], 7);
    [0, b'\n', b';'].into_iter().for_each(|byte| bytes[usize::from(byte % 16)] = byte);
    for length in 0..600 {
        let haystack: Vec<u8> = (0..length).map(|_| random(&mut seed)).collect();
        let expected: Vec<usize> = (0..length).filter(|&at| b"\0\n;".contains(&haystack[at])).collect();
        for from in (0..=length).step_by(1 + length / 40) {
            on_each!(|v| assert_hits(
                class::few_bytes(v, &Prefilter { bytes, ..BLANK }, &haystack, from),
                &expected,
                from
            ));
        }
    }
}

#[test]
fn the_first_long_run_is_found() {
    let (bytes, mut seed) = (nibbles(|byte| byte != b' '), 5);
    for (size, length) in (0..300).zip((1..=32).cycle()) {
        let prefilter = Prefilter { bytes, run_length: length, wide_run_length: length, ..BLANK };
        let haystack: Vec<u8> =
            (0..size).map(|_| if random(&mut seed) as usize % (length + 3) < 3 { b' ' } else { 0xE9 }).collect();
        let is_run = |&at: &usize| haystack.get(at..at + length).is_some_and(|run| !run.contains(&b' '));
        let expected: Vec<usize> = (0..size).filter(is_run).collect();
        for from in 0..=size {
            on_each!(|v| assert_hits(class::run(v, &prefilter, &haystack, from), &expected, from));
        }
    }
}

#[test]
fn only_short_runs_without_ascii_are_passed_over() {
    let prefilter = Prefilter { bytes: nibbles(|byte| byte != b' '), run_length: 6, wide_run_length: 12, ..BLANK };
    for (word, offset) in ["éééééé", "éaééé", "abcdef"].into_iter().flat_map(|word| (0..140).map(move |at| (word, at)))
    {
        let haystack = std::format!("{}{}{word}{}", " ".repeat(offset), "éé ".repeat(offset % 9), " é".repeat(40));
        on_each!(|v| assert_eq!(Some(class::run(v, &prefilter, haystack.as_bytes(), 0).first), haystack.find(word)));
    }
}

#[test]
fn a_prefix_of_utf8_ends_near_the_first_fault() {
    let characters = ["a", "a", "\u{80}", "\u{7FF}", "\u{800}", "\u{D7FF}", "\u{E000}", "\u{10000}", "\u{10FFFF}"];
    let faults = [0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xE0, 0xED, 0xF0, 0xF4, 0xF5, 0xFF];
    let mut seed = 9;
    for round in 0..4000 {
        let mut pick = |count: usize| usize::from(random(&mut seed)) % count;
        let text = (0..round % 290).map(|_| characters[if round % 3 == 0 { 0 } else { pick(characters.len()) }]);
        let mut bytes = text.collect::<std::string::String>().into_bytes();
        if round % 5 != 0 && !bytes.is_empty() {
            let place = (pick(256) * 256 + pick(256)) % bytes.len();
            bytes[place] = faults[pick(faults.len())];
        }
        let valid = str::from_utf8(&bytes).map_or_else(|error| error.valid_up_to(), str::len);
        let assert_prefix =
            |length: usize| assert!(str::from_utf8(&bytes[..length]).is_ok() && valid - length < 136, "{bytes:X?}");
        on_each!(|v| assert_prefix(super::valid_utf8::check(v, &bytes)));
        assert_prefix(super::valid_prefix(&bytes));
    }
}
