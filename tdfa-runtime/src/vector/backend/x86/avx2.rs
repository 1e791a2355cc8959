//! 32 bytes with AVX2, and the bit instructions that come with it.

use super::arch::*;
use super::sse::BASELINE as SSE2;
use crate::hint::unhoisted;
use crate::vector::backend::interface::{Vectors, pairwise};
use crate::vector::load::padded;

#[derive(Clone, Copy)]
pub struct Avx2(());

/// Calls intrinsics that touch no memory.
macro_rules! intrinsics {
    ($call:expr) => {
        // SAFETY: a value of `Avx2` proves that the processor has them.
        unsafe { $call }
    };
}

impl Avx2 {
    /// # Safety
    ///
    /// The processor must have AVX2, BMI1, BMI2 and LZCNT.
    #[inline(always)]
    pub(super) unsafe fn assume() -> Self {
        Self(())
    }
}

impl Vectors for Avx2 {
    type Bytes = __m256i;

    const NAME: &'static str = "avx2";
    const WIDTH: usize = 32;
    const SHUFFLES: bool = true;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: the slice has the bytes that are read, and any bits are a vector.
        unsafe { bytes[..32].as_ptr().cast::<__m256i>().read_unaligned() }
    }

    #[inline(always)]
    fn load_padded(self, bytes: &[u8]) -> __m256i {
        if bytes.len() < 4 {
            return intrinsics!(_mm256_zextsi128_si256(SSE2.load(&padded(unhoisted(bytes)))));
        }
        let words = intrinsics!(_mm256_set1_epi32((bytes.len() / 4) as i32));
        let wanted = intrinsics!(_mm256_cmpgt_epi32(words, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)));
        // SAFETY: the processor has the instruction, which reads only the wanted words. The slice has those.
        unsafe { _mm256_maskload_epi32(bytes.as_ptr().cast(), wanted) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        intrinsics!(_mm256_set1_epi8(byte as i8))
    }

    pairwise! { a, b;
        and => intrinsics!(_mm256_and_si256(a, b)),
        or => intrinsics!(_mm256_or_si256(a, b)),
        xor => intrinsics!(_mm256_xor_si256(a, b)),
        equal => intrinsics!(_mm256_cmpeq_epi8(a, b)),
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: __m256i) -> __m256i {
        self.and(intrinsics!(_mm256_srli_epi16::<4>(bytes)), self.splat(0x0F))
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> __m256i {
        intrinsics!(_mm256_broadcastsi128_si256(SSE2.load(entries)))
    }

    #[inline(always)]
    fn look_up(self, table: __m256i, indices: __m256i) -> __m256i {
        intrinsics!(_mm256_shuffle_epi8(table, indices))
    }

    #[inline(always)]
    fn within(self, bytes: __m256i, firsts: __m256i, lasts: __m256i) -> __m256i {
        let offsets = intrinsics!(_mm256_sub_epi8(bytes, firsts));
        self.equal(intrinsics!(_mm256_min_epu8(offsets, _mm256_sub_epi8(lasts, firsts))), offsets)
    }

    #[inline(always)]
    fn bits_of_one(self, mask: __m256i) -> u64 {
        u64::from(intrinsics!(_mm256_movemask_epi8(mask)) as u32)
    }

    }
