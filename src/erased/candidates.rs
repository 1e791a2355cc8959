//! The members of a set that are worth trying on a haystack.
//!
//! The filter reads on only for a member that is not anchored, and whose needs it has not seen yet. That member's own
//! search would read as far, so a set reads no more than its members would.

use core::iter::FusedIterator;
use tdfa_runtime::__private::SetFilter;

/// Up to this many patterns, their own prefilters are quicker than the set's on any haystack.
const FEW_PATTERNS: usize = 3;
/// The same on a long haystack, which they pass over by vectors.
const FEW_PATTERNS_IF_LONG: usize = 10;
const LONG_HAYSTACK: usize = 1024;
/// The filter reads about so many bytes in the time that it takes to try a member, even one that fails at once.
const BYTES_PER_MEMBER: usize = 16;
/// The bytes that the filter reads at a time. Fewer would slow a long pass, and more a search that ends at once.
const PART: usize = 256;

#[derive(Clone, Copy)]
enum Pass {
    /// The members are quicker alone.
    Skipped,
    /// It has come to this offset, which is before the end.
    At(usize),
    /// The memory starts with a bitmap of the candidates.
    Complete,
}

/// An iterator of their indices, ascending.
#[derive(Clone)]
pub(crate) struct Candidates<'f, 'h, M> {
    filter: &'f SetFilter<'f>,
    haystack: &'h [u8],
    memory: M,
    pass: Pass,
    /// The first member that has been neither given nor ruled out.
    next: usize,
    members: usize,
}

impl<'f, 'h, M: AsRef<[u32]> + AsMut<[u32]> + Clone> Candidates<'f, 'h, M> {
    /// `zeros` gives the words of memory that the filter needs.
    #[inline(never)]
    pub fn new(filter: &'f SetFilter<'f>, members: usize, haystack: &'h [u8], zeros: impl FnOnce() -> M) -> Self {
        let mut new = Self { filter, haystack, memory: zeros(), pass: Pass::Skipped, next: 0, members };
        let is_long = haystack.len() >= LONG_HAYSTACK;
        if members > FEW_PATTERNS && !is_long && haystack.len() <= BYTES_PER_MEMBER * members {
            filter.candidates(haystack, new.memory.as_mut());
            new.pass = Pass::Complete;
        } else if filter.unanchored > if is_long { FEW_PATTERNS_IF_LONG } else { FEW_PATTERNS } {
            filter.begin(new.memory.as_mut());
            new.pass = Pass::At(0);
        }
        new
    }

    /// Whether any is one that `matches`. Each is tried as soon as the filter has seen its needs.
    #[inline]
    pub fn any_in_text_order(&mut self, matches: &dyn Fn(usize) -> bool) -> bool {
        if !matches!(self.pass, Pass::At(_)) {
            return self.any(matches);
        }
        let mut tried = self.memory.clone();
        tried.as_mut().fill(0);
        while let Pass::At(at) = self.pass {
            self.read_part(at);
            for (word, tried) in tried.as_mut().iter_mut().enumerate().take(self.members.div_ceil(32)) {
                let mut fresh = self.filter.ready(word, self.memory.as_ref()) & !*tried;
                *tried |= fresh;
                while fresh != 0 {
                    if matches(32 * word + fresh.trailing_zeros() as usize) {
                        return true;
                    }
                    fresh &= fresh - 1;
                }
            }
        }
        false
    }

    #[inline(never)]
    fn read_part(&mut self, at: usize) {
        let end = self.haystack.len().min(at + PART);
        self.filter.pass(self.haystack, at..end, self.memory.as_mut());
        self.pass = if end < self.haystack.len() { Pass::At(end) } else { Pass::Complete };
    }
}

impl<M: AsRef<[u32]> + AsMut<[u32]> + Clone> Iterator for Candidates<'_, '_, M> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.next < self.members {
            let (word, bit) = (self.next / 32, self.next % 32);
            match self.pass {
                Pass::At(at) if self.filter.ready(word, self.memory.as_ref()) >> bit & 1 == 0 => {
                    self.read_part(at);
                    continue;
                }
                Pass::Complete if self.memory.as_ref()[word] >> bit == 0 => {
                    let later = &self.memory.as_ref()[word + 1..self.members.div_ceil(32)];
                    self.next = 32 * (word + 1 + later.iter().take_while(|&&bits| bits == 0).count());
                    continue;
                }
                Pass::Complete => self.next += (self.memory.as_ref()[word] >> bit).trailing_zeros() as usize,
                Pass::At(_) | Pass::Skipped => {}
            }
            self.next += 1;
            return Some(self.next - 1);
        }
        None
    }
}

impl<M: AsRef<[u32]> + AsMut<[u32]> + Clone> FusedIterator for Candidates<'_, '_, M> {}
