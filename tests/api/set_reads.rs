//! A set reads no more than its members would. Most of each haystack here is unreadable, so a test that fails crashes.
#![cfg(unix)]

use std::{ptr, slice};
use tdfa::regex_set;

/// Calls `search` on a long haystack with these two ends, and with unreadable pages between them.
fn with_a_hole(start: &[u8], end: &[u8], search: impl FnOnce(&[u8])) {
    /// A multiple of any size of page.
    const PART: usize = 64 << 10;
    // SAFETY: the mapping is new and private, and is borrowed only until it is unmapped.
    unsafe {
        let (access, flags) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        let mapping = libc::mmap(ptr::null_mut(), 3 * PART, access, flags, -1, 0);
        assert_ne!(mapping, libc::MAP_FAILED);
        let haystack = slice::from_raw_parts_mut(mapping.cast::<u8>(), 3 * PART);
        haystack[..start.len()].copy_from_slice(start);
        haystack[3 * PART - end.len()..].copy_from_slice(end);
        assert_eq!(libc::mprotect(mapping.byte_add(PART), PART, libc::PROT_NONE), 0);
        search(haystack);
        libc::munmap(mapping, 3 * PART);
    }
}

#[test]
fn anchored_members_read_only_the_ends() {
    let set = regex_set!(
        ["^if", "^else", "^for", "^let", "^fn", r"^\d+", "^[a-z]+", "^use|^mod", r"\.rs$", r"\d+px$", "^one$", "end$"],
        bytes
    );
    with_a_hole(b"let x", b" 12px", |haystack| {
        assert!(set.is_match(haystack) && set.matches(haystack).eq([3, 6, 9]));
        assert_eq!(set.first(haystack).unwrap().0, 3);
    });
    with_a_hole(b"?", b"?", |haystack| assert!(!set.is_match(haystack) && set.first(haystack).is_none()));
}

regex_set!(
    struct Words = [
        "^start", "alpha", r"beta\d+", "gamma", "delta", "epsilon", "zeta", "theta", "iota", "kappa", "lambda", "sigma",
        "omega$",
    ],
    bytes
);

#[test]
fn an_early_match_ends_the_pass() {
    with_a_hole(b"start", b"", |haystack| assert_eq!(Words.first(haystack).unwrap().0, 0));
    with_a_hole(format!("{:3000} beta7 alpha", "").as_bytes(), b"", |haystack| {
        assert_eq!(Words.first(haystack).unwrap().0, 1);
        assert!(Words.matches(haystack).take(2).eq([1, 2]));
    });
    with_a_hole(b"a sigma", b"", |haystack| assert!(Words.is_match(haystack)));
}

#[test]
fn a_match_is_found_wherever_the_parts_of_the_pass_fall() {
    for before in (0..600).chain(1015..1030) {
        for (word, index, after) in [("epsilon", 5, 0), ("zeta", 6, 1), ("beta1", 2, 1100), ("omega", 12, 0)] {
            let haystack = [" ".repeat(before), word.into(), " ".repeat(after)].concat().into_bytes();
            assert!(Words.is_match(&haystack) && Words.matches(&haystack).eq([index]), "{word} after {before}");
        }
        assert!(!Words.is_match(format!("{:before$}beta omega start", "").as_bytes()));
    }
}
