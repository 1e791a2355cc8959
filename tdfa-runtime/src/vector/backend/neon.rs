//! NEON, on little-endian AArch64.
//!
//! It has no instruction that gathers a bit from each byte. To find one byte, a narrowing shift leaves four bits
//! of each. To get all bits, each byte is given its weight and neighbours are added.

use super::interface::{Vectors, pairwise};
use core::arch::aarch64::*;

#[derive(Clone, Copy)]
pub struct Neon;

pub const BASELINE: Neon = Neon;

/// Calls intrinsics that touch no memory.
macro_rules! intrinsics {
    ($call:expr) => {
        // SAFETY: this module is built only for targets with NEON.
        unsafe { $call }
    };
}

/// Four bits for each byte of a mask.
#[inline(always)]
fn nibbles(mask: uint8x16_t) -> u64 {
    intrinsics!(vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(mask)))))
}

/// `vpaddq_u8`, which the optimiser would turn into three instructions on seeing that no sum carries.
#[inline(always)]
fn add_pairs(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
    let sums;
    intrinsics!(core::arch::asm!(
        "addp {0:v}.16b, {1:v}.16b, {2:v}.16b",
        lateout(vreg) sums,
        in(vreg) a,
        in(vreg) b,
        options(pure, nomem, nostack, preserves_flags),
    ));
    sums
}

impl Vectors for Neon {
    type Bytes = uint8x16_t;

    const NAME: &'static str = "neon";
    const WIDTH: usize = 16;
    const SHUFFLES: bool = true;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        // SAFETY: the slice has the bytes that are read.
        unsafe { vld1q_u8(bytes[..16].as_ptr()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        intrinsics!(vdupq_n_u8(byte))
    }

    pairwise! { a, b;
        and => intrinsics!(vandq_u8(a, b)),
        or => intrinsics!(vorrq_u8(a, b)),
        xor => intrinsics!(veorq_u8(a, b)),
        equal => intrinsics!(vceqq_u8(a, b)),
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: uint8x16_t) -> uint8x16_t {
        intrinsics!(vshrq_n_u8::<4>(bytes))
    }

    #[inline(always)]
    fn look_up(self, table: uint8x16_t, indices: uint8x16_t) -> uint8x16_t {
        // An index of 16 or more gives zero.
        intrinsics!(vqtbl1q_u8(table, self.and(indices, self.splat(0x8F))))
    }

    #[inline(always)]
    fn within(self, bytes: uint8x16_t, firsts: uint8x16_t, lasts: uint8x16_t) -> uint8x16_t {
        intrinsics!(vcleq_u8(vsubq_u8(bytes, firsts), vsubq_u8(lasts, firsts)))
    }

    #[inline(always)]
    fn bits(self, low: uint8x16_t, high: uint8x16_t) -> u64 {
        let weights = self.load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        let twos = add_pairs(self.and(low, weights), self.and(high, weights));
        let fours = add_pairs(twos, twos);
        intrinsics!(u64::from(vgetq_lane_u32::<0>(vreinterpretq_u32_u8(add_pairs(fours, fours)))))
    }

    #[inline(always)]
    fn bits_of_one(self, mask: uint8x16_t) -> u64 {
        self.bits(mask, self.splat(0))
    }

    #[inline(always)]
    fn any(self, mask: uint8x16_t) -> bool {
        nibbles(mask) != 0
    }

    #[inline(always)]
    fn first(self, mask: uint8x16_t) -> Option<usize> {
        let nibbles = nibbles(mask);
        if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
    }

    #[inline(always)]
    fn last(self, mask: uint8x16_t) -> Option<usize> {
        let nibbles = nibbles(mask);
        if nibbles == 0 { None } else { Some(nibbles.ilog2() as usize / 4) }
    }
}
