//! For any processor: 16 bytes in two words. In a mask, only the top bit of each byte counts.

use super::interface::{Vectors, look_up_each, pairwise};

#[derive(Clone, Copy)]
pub struct Portable;

pub const BASELINE: Portable = Portable;

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES << 7;

#[inline(always)]
fn word(bytes: &[u8]) -> u64 {
    u64::from_le_bytes(bytes[..8].as_chunks().0[0])
}

/// The top bit of each byte tells whether that of `a` is at least that of `b`.
#[inline(always)]
fn at_least(a: u64, b: u64) -> u64 {
    let low_bits = (a | TOPS) - (b & !TOPS);
    a & !b | !(a ^ b) & low_bits
}

/// The top bit of each byte tells whether it is zero.
#[inline(always)]
fn is_zero(word: u64) -> u64 {
    !(((word & !TOPS) + !TOPS) | word)
}

/// The top bits, side by side.
#[inline(always)]
fn gather(mask: u64) -> u64 {
    ((mask & TOPS) >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

impl Vectors for Portable {
    type Bytes = [u64; 2];

    const NAME: &'static str = "portable";
    const WIDTH: usize = 16;
    const SHUFFLES: bool = false;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> [u64; 2] {
        [word(bytes), word(&bytes[8..])]
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> [u64; 2] {
        [ONES * u64::from(byte); 2]
    }

    pairwise! { a, b;
        and => [a[0] & b[0], a[1] & b[1]],
        or => [a[0] | b[0], a[1] | b[1]],
        xor => [a[0] ^ b[0], a[1] ^ b[1]],
        equal => [is_zero(a[0] ^ b[0]), is_zero(a[1] ^ b[1])],
    }

    #[inline(always)]
    fn high_nibbles(self, [low, high]: [u64; 2]) -> [u64; 2] {
        self.and([low >> 4, high >> 4], self.splat(0x0F))
    }

    #[inline(always)]
    fn look_up(self, table: [u64; 2], indices: [u64; 2]) -> [u64; 2] {
        let bytes = |[low, high]: [u64; 2]| (u128::from(low) | u128::from(high) << 64).to_le_bytes();
        self.load(&look_up_each(bytes(table), bytes(indices)))
    }

    #[inline(always)]
    fn within(self, bytes: [u64; 2], firsts: [u64; 2], lasts: [u64; 2]) -> [u64; 2] {
        self.and(
            [at_least(bytes[0], firsts[0]), at_least(bytes[1], firsts[1])],
            [at_least(lasts[0], bytes[0]), at_least(lasts[1], bytes[1])],
        )
    }

    #[inline(always)]
    fn bits_of_one(self, [low, high]: [u64; 2]) -> u64 {
        gather(low) | gather(high) << 8
    }

    #[inline(always)]
    fn any(self, [low, high]: [u64; 2]) -> bool {
        (low | high) & TOPS != 0
    }

    #[inline(always)]
    fn first(self, [low, high]: [u64; 2]) -> Option<usize> {
        match (low & TOPS, high & TOPS) {
            (0, 0) => None,
            (0, high) => Some(8 + high.trailing_zeros() as usize / 8),
            (low, _) => Some(low.trailing_zeros() as usize / 8),
        }
    }
}
