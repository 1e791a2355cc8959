//! Haystacks that touch an unreadable page, so that a load beyond either end crashes the test.
#![cfg(unix)]

use std::{ptr, slice};

use harness::expanded::haystacks;
use tdfa_oracle::expanded;

use crate::{backtrackers, fast_paths, random_lexers, random_regexes, tag_records};

/// One usable page between two unreadable ones.
struct GuardedPage {
    mapping: *mut libc::c_void,
    size: usize,
}

impl GuardedPage {
    fn new() -> Self {
        // SAFETY: the mapping is new and private, and only its middle page is made usable.
        unsafe {
            let size = usize::try_from(libc::sysconf(libc::_SC_PAGESIZE)).unwrap();
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let mapping = libc::mmap(ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(mapping.byte_add(size), size, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self { mapping, size }
        }
    }

    /// Asserts that `run` answers for a copy of `haystack` at each edge as for the original.
    fn assert_same_at_edges<T: PartialEq + std::fmt::Debug>(&mut self, haystack: &[u8], run: impl Fn(&[u8]) -> T) {
        // SAFETY: the middle page is readable and writable, and `self` is borrowed exclusively.
        let page = unsafe { slice::from_raw_parts_mut(self.mapping.byte_add(self.size).cast::<u8>(), self.size) };
        let expected = run(haystack);
        for start in [0, page.len() - haystack.len()] {
            let copy = &mut page[start..][..haystack.len()];
            copy.copy_from_slice(haystack);
            assert_eq!(run(copy), expected);
        }
    }
}

impl Drop for GuardedPage {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and nothing borrows it any more.
        unsafe { libc::munmap(self.mapping, 3 * self.size) };
    }
}

#[test]
fn searches_stay_inside_the_haystack() {
    let mut page = GuardedPage::new();
    let invocations = [expanded::fast_paths(), expanded::random_regexes(), expanded::backtrackers()].concat();
    for (searcher, invocation) in
        fast_paths::ALL.iter().chain(random_regexes::ALL).chain(backtrackers::ALL).zip(&invocations)
    {
        for haystack in haystacks(invocation).iter().step_by(2) {
            page.assert_same_at_edges(haystack, |text| {
                ((searcher.is_match_at)(text, 0), (searcher.find_at)(text, 0), (searcher.captures_at)(text, 0))
            });
        }
    }
}

#[test]
fn tag_matches_stay_inside_the_haystack() {
    let mut page = GuardedPage::new();
    for (matcher, invocation) in tag_records::ALL.iter().zip(&expanded::tag_records()) {
        for haystack in haystacks(invocation) {
            page.assert_same_at_edges(&haystack, |text| ((matcher.match_full)(text), (matcher.match_prefix)(text)));
        }
    }
}

#[test]
fn lexers_stay_inside_the_source() {
    let mut page = GuardedPage::new();
    for (lexer, set) in random_lexers::ALL.iter().zip(&expanded::random_lexers()) {
        set.sources(20).iter().for_each(|source| page.assert_same_at_edges(source, |source| lexer.0(source, 0, false)));
    }
}
