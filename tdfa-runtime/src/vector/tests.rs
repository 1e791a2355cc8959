//! Each routine, and its portable twin, against a naive one.

extern crate std;

use super::*;
use crate::search::Probes;
use std::vec::Vec;

fn random(seed: &mut u64) -> u8 {
    *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
    (*seed >> 56) as u8
}

fn check_set<const SET: ByteSet>(passes: impl Fn(u8) -> bool) {
    for byte in 0..=255 {
        let expected = if passes(byte) { 0 } else { 0xFFFF };
        assert_eq!(
            (block::stops::<SET>([byte; 16]), portable::stops::<SET>([byte; 16])),
            (expected, expected),
            "{byte}"
        );
    }
    let (good, bad): (Vec<u8>, Vec<u8>) = (0..=255).partition(|&byte| passes(byte));
    let mut seed = 1;
    for length in 0..150 {
        let mut pick = || match random(&mut seed) {
            0..8 if !bad.is_empty() => bad[random(&mut seed) as usize % bad.len()],
            _ => good[random(&mut seed) as usize % good.len()],
        };
        let haystack: Vec<u8> = (0..length).map(|_| pick()).collect();
        for at in 0..=length {
            let end = at + haystack[at..].iter().take_while(|&&byte| passes(byte)).count();
            assert_eq!(skip::<SET>(&haystack, at), end);
            for limit in [1, 3, 16, 17, 40] {
                assert_eq!(skip_at_most::<SET>(&haystack, at, limit), end.min(at + limit));
            }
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
    check_set::<{ bytes_not_in(&[]) }>(|_| true);
}

#[test]
fn ranges_are_tested_byte_by_byte() {
    let mut seed = 2;
    for _ in 0..5000 {
        let (mut bytes, mut firsts, mut lasts) = ([7; 16], [7; 16], [7; 16]);
        let (lane, a, b) = (random(&mut seed) as usize % 16, random(&mut seed), random(&mut seed));
        (bytes[lane], firsts[lane], lasts[lane]) = (random(&mut seed), a.min(b), a.max(b));
        let expected = (firsts[lane]..=lasts[lane]).contains(&bytes[lane]);
        assert_eq!(
            (in_ranges(&bytes, 0, &firsts, &lasts), portable::in_ranges(bytes, firsts, lasts)),
            (expected, expected)
        );
    }
}

#[test]
fn probes_find_the_first_hit() {
    let mut seed = 3;
    for length in (0..400).chain(0..400) {
        let columns = [0, 1, 2].map(|_| u32::from(random(&mut seed) % 9));
        let mut table: Vec<u8> = [0, 0].into_iter().chain(columns).chain([96]).flat_map(u32::to_le_bytes).collect();
        for wanted in *b"xab" {
            table.extend((0..32).map(|entry| u8::from(entry == wanted % 16 || entry == 16 + wanted / 16)));
        }
        let gate: &[u8] = if random(&mut seed) < 128 { b"x" } else { b"" };
        for section in [gate, &[0; 32]] {
            table.extend((section.len() as u32).to_le_bytes().iter().chain(section));
        }
        let probes = Probes::new(&table).unwrap();
        let haystack: Vec<u8> =
            (0..length).map(|_| random(&mut seed)).map(|n| if n < 3 { b'x' } else { b'a' + n % 2 }).collect();
        let hits = |point: &usize| {
            (0..3).all(|probe| haystack.get((point + columns[probe] as usize).wrapping_sub(1)) == Some(&b"xab"[probe]))
        };
        for at in [0, 1, length / 2, length] {
            let expected = (at..length).find(hits);
            assert_eq!(
                (find_probes(&probes, &haystack, at), portable::find_probes(&probes, &haystack, at)),
                (expected, expected)
            );
        }
    }
}
