//! What a back end provides.

use crate::vector::load::padded;

/// The instructions of one kind of processor. A value is the proof that this processor has them.
///
/// A *mask* is a vector that a comparison gave, or that `and`, `or` and `not` made of masks.
///
/// Whatever calls these must be `#[inline(always)]`, closures too, up to a `widest!`: only
/// there may the compiler use the instructions.
pub trait Vectors: Copy {
    /// A vector.
    type Bytes: Copy;

    /// Its name in tests.
    const NAME: &'static str;
    /// The bytes in a vector: 16 or 32.
    const WIDTH: usize;
    /// Whether [`look_up`](Self::look_up) is one instruction. If not, routines do without it.
    const SHUFFLES: bool;

    /// The first `WIDTH` of `bytes`. Panics if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Bytes;
    /// Up to `WIDTH` bytes, and zeros after them. If there are four or more, their number is a multiple of four.
    #[inline(always)]
    fn load_padded(self, bytes: &[u8]) -> Self::Bytes {
        if bytes.len() == Self::WIDTH { self.load(bytes) } else { self.load(&padded(bytes)) }
    }
    fn splat(self, byte: u8) -> Self::Bytes;

    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn xor(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// The top four bits of each byte, as a number.
    fn high_nibbles(self, bytes: Self::Bytes) -> Self::Bytes;
    /// 16 entries, in the form that [`look_up`](Self::look_up) takes.
    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> Self::Bytes {
        self.load(entries)
    }
    /// The entry of `table` at each low nibble, or zero for a byte above 0x7F.
    fn look_up(self, table: Self::Bytes, indices: Self::Bytes) -> Self::Bytes;

    /// The mask of the bytes that are equal.
    fn equal(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// The mask of the bytes that are each within an inclusive range.
    fn within(self, bytes: Self::Bytes, firsts: Self::Bytes, lasts: Self::Bytes) -> Self::Bytes;

    /// A bit for each byte of a mask, starting with the lowest.
    fn bits_of_one(self, mask: Self::Bytes) -> u64;

    /// The same for two masks.
    #[inline(always)]
    fn bits(self, low: Self::Bytes, high: Self::Bytes) -> u64 {
        self.bits_of_one(low) | self.bits_of_one(high) << Self::WIDTH
    }

    /// Whether a mask has any byte.
    #[inline(always)]
    fn any(self, mask: Self::Bytes) -> bool {
        self.bits_of_one(mask) != 0
    }

    /// The index of a mask's first byte.
    #[inline(always)]
    fn first(self, mask: Self::Bytes) -> Option<usize> {
        let bits = self.bits_of_one(mask) as u32;
        if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
    }

    /// The index of a mask's last byte.
    #[inline(always)]
    fn last(self, mask: Self::Bytes) -> Option<usize> {
        let bits = self.bits_of_one(mask) as u32;
        if bits == 0 { None } else { Some(bits.ilog2() as usize) }
    }

    #[inline(always)]
    fn not(self, mask: Self::Bytes) -> Self::Bytes {
        self.xor(mask, self.splat(0xFF))
    }
}

/// [`Vectors::look_up`] a byte at a time.
#[inline(always)]
pub(super) fn look_up_each(table: [u8; 16], indices: [u8; 16]) -> [u8; 16] {
    indices.map(|index| if index < 0x80 { table[usize::from(index % 16)] } else { 0 })
}

/// Defines methods of [`Vectors`] that make one vector of two.
macro_rules! pairwise {
    ($a:ident, $b:ident; $($name:ident => $result:expr,)*) => {$(
        #[inline(always)]
        fn $name(self, $a: Self::Bytes, $b: Self::Bytes) -> Self::Bytes {
            $result
        }
    )*};
}

pub(super) use pairwise;
