//! 16 bytes with SSE2, and with the shuffle of SSSE3 where there is one.

use super::arch::*;
use crate::vector::backend::interface::{Vectors, look_up_each, pairwise};

#[derive(Clone, Copy)]
pub struct Sse<const SSSE3: bool>(());

pub type Sse2 = Sse<false>;
pub type Ssse3 = Sse<true>;

pub const BASELINE: Sse2 = Sse(());

/// Calls intrinsics that touch no memory.
macro_rules! intrinsics {
    ($call:expr) => {
        // SAFETY: the target has SSE2, and a value of `Ssse3` proves that the processor has SSSE3.
        unsafe { $call }
    };
}

impl Ssse3 {
    /// # Safety
    ///
    /// The processor must have SSSE3.
    #[inline(always)]
    pub(super) unsafe fn assume() -> Self {
        Self(())
    }
}

impl<const SSSE3: bool> Vectors for Sse<SSSE3> {
    type Bytes = __m128i;

    const NAME: &'static str = if SSSE3 { "ssse3" } else { "sse2" };
    const WIDTH: usize = 16;
    const SHUFFLES: bool = SSSE3;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m128i {
        // SAFETY: the slice has the bytes that are read, and any bits are a vector.
        unsafe { bytes[..16].as_ptr().cast::<__m128i>().read_unaligned() }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m128i {
        intrinsics!(_mm_set1_epi8(byte as i8))
    }

    pairwise! { a, b;
        and => intrinsics!(_mm_and_si128(a, b)),
        or => intrinsics!(_mm_or_si128(a, b)),
        xor => intrinsics!(_mm_xor_si128(a, b)),
        equal => intrinsics!(_mm_cmpeq_epi8(a, b)),
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: __m128i) -> __m128i {
        self.and(intrinsics!(_mm_srli_epi16::<4>(bytes)), self.splat(0x0F))
    }

    #[inline(always)]
    fn look_up(self, table: __m128i, indices: __m128i) -> __m128i {
        if SSSE3 {
            return intrinsics!(_mm_shuffle_epi8(table, indices));
        }
        // SAFETY: both types are 32 bytes, valid for any bits.
        let [table, indices] = unsafe { core::mem::transmute::<[__m128i; 2], [[u8; 16]; 2]>([table, indices]) };
 self.load(&look_up_each(table, indices))
    }

    #[inline(always)]
    fn within(self, bytes: __m128i, firsts: __m128i, lasts: __m128i) -> __m128i {
        let offsets = intrinsics!(_mm_sub_epi8(bytes, firsts));
        self.equal(intrinsics!(_mm_min_epu8(offsets, _mm_sub_epi8(lasts, firsts))), offsets)
    }

    #[inline(always)]
    fn bits_of_one(self, mask: __m128i) -> u64 {
        u64::from(intrinsics!(_mm_movemask_epi8(mask)) as u32)
    }

    }
