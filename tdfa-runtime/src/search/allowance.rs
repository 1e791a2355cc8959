//! When a search turns from attempts to the locator.

use crate::table::prefilter::Prefilter;
use crate::table::tables::Automata;

/// How much attempts may waste before the locator is the faster. Work is counted in the bytes that code
/// reads in the same time.
pub(super) struct Allowance {
    /// The work of one attempt, besides the bytes that it reads.
    attempt: usize,
    /// The work of reading a byte in an attempt.
    byte: usize,
    /// The work of reading a byte in the locator.
    locator_byte: usize,
    /// The work that is allowed regardless.
    free: usize,
}

impl Allowance {
    /// For a backtracker whose attempts do not share their count of work.
    pub const BACKTRACKING: Self = Self { attempt: 24, byte: 1, locator_byte: 8, free: 4096 };

    #[inline(always)]
    pub fn of(automata: &Automata<'_>, has_caches: bool, prefilter: &Prefilter<'_>) -> Self {
        let is_code = automata.registers.is_none() && automata.multipass.is_none() && !automata.simulates;
        let (attempt, byte) = if is_code { (32, 1) } else { (40, 4) };
        let (locator_byte, free) = match (automata.locator, has_caches) {
            (Some(_), _) => (4, 160),
            // A large pattern with nothing rare and no tags is a list of words or the like. One failure means many.
            (None, true) if !prefilter.is_selective && automata.tags == 0 => {
                return Self { attempt: 1 << 12, byte, locator_byte: 4, free: 0 };
            }
            // Other code allocates nothing until the text has proved hard.
            (None, true) => (4, if is_code { 4096 } else { 256 }),
            (None, false) => (128, 4096),
        };
        // Where hits are common, about each attempt has had to look for one.
        Self { attempt: attempt + prefilter.slack(), byte, locator_byte, free }
    }

    /// The work of an attempt that has read `bytes`.
    #[inline(always)]
    pub fn work(&self, bytes: usize) -> usize {
        bytes.saturating_mul(self.byte).saturating_add(self.attempt)
    }

    /// Whether `wasted` work is too much for having covered `bytes`.
    #[inline(always)]
    pub fn is_exceeded(&self, wasted: usize, bytes: usize) -> bool {
        wasted / self.locator_byte > bytes + self.free / self.locator_byte
    }
}
