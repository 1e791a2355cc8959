//! WebAssembly's `simd128`.

use super::interface::{Vectors, pairwise};
use core::arch::wasm32::*;

#[derive(Clone, Copy)]
pub struct Simd128;

pub const BASELINE: Simd128 = Simd128;

impl Vectors for Simd128 {
    type Bytes = v128;

    const NAME: &'static str = "simd128";
    const WIDTH: usize = 16;
    const SHUFFLES: bool = true;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> v128 {
        // SAFETY: the slice has the bytes that are read, which need not be aligned.
        unsafe { v128_load(bytes[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    pairwise! { a, b;
        and => v128_and(a, b),
        or => v128_or(a, b),
        xor => v128_xor(a, b),
        equal => u8x16_eq(a, b),
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: v128) -> v128 {
        u8x16_shr(bytes, 4)
    }

    #[inline(always)]
    fn look_up(self, table: v128, indices: v128) -> v128 {
        // An index of 16 or more gives zero.
        u8x16_swizzle(table, self.and(indices, self.splat(0x8F)))
    }

    #[inline(always)]
    fn within(self, bytes: v128, firsts: v128, lasts: v128) -> v128 {
        u8x16_le(u8x16_sub(bytes, firsts), u8x16_sub(lasts, firsts))
    }

    #[inline(always)]
    fn bits_of_one(self, mask: v128) -> u64 {
        u8x16_bitmask(mask).into()
    }

    #[inline(always)]
    fn any(self, mask: v128) -> bool {
        v128_any_true(mask)
    }
}
