//! Each primitive and each routine, on every back end that this processor has, against a naive twin.

use super::backend::{BASELINE, Vectors, back_end, portable::Portable};
use super::chain::in_ranges;
use super::hit::Hit;
use super::run::Run;
use super::skip::{skip_back, skip_few};
use super::{long_run, probes, scan, screen};
use crate::offset::NIL;
use crate::table::byte_sets::{MAX_RANGES, Nibbles, Ranges, bytes_in, bytes_not_in, count, lacks_one_byte};
use crate::table::point::{Check, MaskedByte, Point, Screen, bucket_entries};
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
        assert_bytes(v.load_halves(&a, &b), &|i| if i < V::WIDTH / 2 { a[i] } else { b[i - V::WIDTH / 2] });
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
            on_each!(|v| assert_eq!(
                [scan::over_set(v, &run, &haystack, at), scan::over_nibbles(v, &run.passes, &haystack, at)],
                [end; 2]
            ));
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

#[test]
fn probes_and_screens_find_the_first_hit() {
    let mut seed = 3;
    for length in (0..400).chain(0..400) {
        let columns = [0, 1, 2, 3].map(|_| random(&mut seed) % 9);
        let mut buckets = [0; 128];
        for (probe, wanted) in b"xaba".map(usize::from).into_iter().enumerate() {
            bucket_entries(probe, wanted % 16, wanted / 16).into_iter().for_each(|entry| buckets[entry] = 1);
        }
        let screen = |probe: usize| {
            Screen { column: columns[probe], byte: MaskedByte { mask: 0xDF, value: b"XABA"[probe] } }.to_bytes()
        };
        let mut screens = [screen(0), screen(2 * (length % 2))];
        screens.sort_unstable();
        let point = Point {
            screens: screens.as_flattened().try_into().unwrap(),
            columns,
            column_range: [columns.iter().min(), columns.iter().max()].map(|column| *column.unwrap()),
            buckets,
            surroundings_behind: 3,
            surrounding_masks: core::array::from_fn(|offset| u8::from(offset == 1)),
            ..point_at_x(&[])
        };
        let haystack: Vec<u8> = (0..length)
            .map(|_| random(&mut seed))
            .map(|n| if n < [12, 1][length / 2 % 2] { b'x' } else { b'a' + n % 2 })
            .collect();
        // Near the ends the surroundings need not be compared, so a hit there may be reported or not.
        let hits = |point: usize, is_lenient: bool| {
            let fits =
                is_lenient && (point < 3 || point + 13 > length) || point > 1 && haystack[point - 2].is_multiple_of(2);
            fits && (0..4)
                .all(|probe| haystack.get((point + columns[probe] as usize).wrapping_sub(1)) == Some(&b"xaba"[probe]))
        };
        for at in (0..=length).step_by(1 + length / 40) {
            let end = length + 1 - at % 3 * at.min(5) / 2;
            let expected = (at..end).find(|&point| hits(point, false)).unwrap_or(NIL);
            let check = |hit: Hit| {
                let is_early = (at..expected).contains(&hit.position)
                    && (hit.false_hits >= Hit::MOST_FALSE || hits(hit.position, true));
                assert!(hit.position == expected || is_early, "{} for {expected}", hit.position);
            };
            for halved in [false, true] {
                on_each!(|v| check(probes::probed(v, &point, &haystack, at, end, halved)));
            }
            if at < end {
                on_each!(|v| check(screen::screened(v, &point, &haystack, at, end)));
                on_each!(|v| assert!((at..=expected).contains(&screen::first_screened(v, &point, &haystack, at))));
            }
        }
    }
}

/// Its probes have two buckets, and its screens pass `X` too.
fn point_at_x(checks: &[[u8; Check::BYTES]]) -> Point<'_> {
    const BUCKETS: [u8; 128] = {
        let (mut buckets, mut probe) = ([0; 128], 0);
        while probe < 4 {
            let [low, high] = bucket_entries(probe, b'x' as usize % 16, b'x' as usize / 16);
            (buckets[low], buckets[high]) = (0b11, 0b11);
            probe += 1;
        }
        buckets
    };
    Point {
        min_before: 0,
        extent: 0,
        lead: 0,
        min_lead: 0,
        max_before: 0,
        min_after: 0,
        run_length: 0,
        wide_run_length: 0,
        run_bytes: [0; 32],
        screens: [1, 0xDF, b'X', 1, 0xDF, b'X'],
        columns: [1; 4],
        column_range: [1; 2],
        buckets: BUCKETS,
        checks,
        surroundings_behind: 0,
        surrounding_masks: [0; 16],
        surrounding_values: [0; 16],
        bytes_before: [0; 32],
        backward: None,
    }
}

#[test]
fn checks_pass_a_hit_only_if_they_agree_on_its_bucket() {
    let check = |column: u8, bytes: &[u8; 2]| {
        let mut entries = [[0; 16]; 2];
        for (bucket, byte) in bytes.map(usize::from).into_iter().enumerate() {
            entries[0][byte % 16] |= 1 << bucket;
            entries[1][byte / 16] |= 1 << bucket;
        }
        Check { entries, column }.to_bytes()
    };
    let checks = [check(0, b"ab"), check(8, b"cd")];
    let point = point_at_x(&checks);
    for hit in 60..200 {
        let mut haystack = [b' '; 300];
        haystack[44..53].copy_from_slice(b"ax......d");
        haystack[hit - 1..hit + 8].copy_from_slice([b"ax......c", b"bx......d"][hit % 2]);
        on_each!(|v| {
            let expected = if shuffles(v) { hit } else { 45 };
            assert_eq!(probes::probed(v, &point, &haystack, 0, 300, false).position, expected);
        });
    }
}

fn shuffles<V: Vectors>(_: V) -> bool {
    V::SHUFFLES
}

#[test]
fn a_leaky_screen_counts_its_false_hits_and_hands_back() {
    let (point, mut haystack) = (point_at_x(&[]), b" X ".repeat(200));
    let found = |haystack: &[u8], from| {
        let hit = screen::find_screened(&point, haystack, from, 600);
        (hit.position, hit.false_hits)
    };
    assert_eq!(found(&haystack, 0), (3 * Hit::MOST_FALSE + 1, Hit::MOST_FALSE));
    assert_eq!(found(&haystack, 570), (NIL, 10));
    haystack[32] = b'x';
    assert_eq!(found(&haystack, 0), (32, 11));
}

#[test]
fn the_first_long_run_is_found() {
    let (set, mut seed) = (nibbles(|byte| byte != b' '), 5);
    for (size, length) in (0..300).zip((1..=32).cycle()) {
        let haystack: Vec<u8> =
            (0..size).map(|_| if random(&mut seed) as usize % length < 3 { b' ' } else { 0xE9 }).collect();
        for at in 0..=size {
            let expected =
                haystack[at..].windows(length).position(|run| !run.contains(&b' ')).map(|offset| at + offset);
            assert_eq!(long_run::find_run(&set, [length; 2], &haystack, at), expected);
            on_each!(|v| assert_eq!(long_run::find(v, &set, [length; 2], &haystack, at), expected));
        }
    }
}

#[test]
fn only_short_runs_without_ascii_are_passed_over() {
    let set = nibbles(|byte| byte != b' ');
    for (word, offset) in ["éééééé", "éaééé", "abcdef"].into_iter().flat_map(|word| (0..140).map(move |at| (word, at)))
    {
        let haystack = std::format!("{}{}{word}{}", " ".repeat(offset), "éé ".repeat(offset % 9), " é".repeat(40));
        on_each!(|v| assert_eq!(long_run::find(v, &set, [6, 12], haystack.as_bytes(), 0), haystack.find(word)));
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
