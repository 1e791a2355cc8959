//! WebAssembly's `simd128`.

use super::interface::Vectors;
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
    fn load_halves(self, low: &[u8], high: &[u8]) -> v128 {
        u64x2(u64::from_le_bytes(low[..8].as_chunks().0[0]), u64::from_le_bytes(high[..8].as_chunks().0[0]))
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn or(self, a: v128, b: v128) -> v128 {
        v128_or(a, b)
    }

    #[inline(always)]
    fn xor(self, a: v128, b: v128) -> v128 {
        v128_xor(a, b)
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
    fn equal(self, a: v128, b: v128) -> v128 {
        u8x16_eq(a, b)
    }

    #[inline(always)]
    fn within(self, bytes: v128, firsts: v128, lasts: v128) -> v128 {
        u8x16_le(u8x16_sub(bytes, firsts), u8x16_sub(lasts, firsts))
    }

    #[inline(always)]
    fn bits(self, low: v128, high: v128) -> u64 {
        u64::from(u8x16_bitmask(low)) | u64::from(u8x16_bitmask(high)) << 16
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
