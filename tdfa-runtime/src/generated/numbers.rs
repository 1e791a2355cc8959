//! Numbers from text, by what the pattern has proved of it.
//!
//! Each function gives `None` wherever it is in any doubt, and `FromStr` then decides. So only values have to be right here,
//! and every error is that of `FromStr`.
//!
//! A *word* holds up to eight bytes of a number in its high end, the last highest, with zeros below. Digits are combined in
//! it by three multiplications, and no branch depends on how many there are.

use crate::vector::chunk;
use core::str::FromStr;

/// What a pattern proves of the text of a group.
pub trait Proof {
    /// But for a first sign, all its ASCII is digits of this radix. It is above 36 if that is not known.
    const RADIX: u32;
    /// It may start with `+` or `-`.
    const SIGNED: bool;
    /// It may hold wide characters, as `\d` may.
    const WIDE: bool;
    /// The fewest characters.
    const MIN: usize;
    /// The most, or else the most that are worth reading here.
    const MAX: usize;
}

/// A `Proof`, with its constants in their order. On a `DETOUR` no digits are worth the code that reads them.
pub struct Proved<
    const RADIX: u32,
    const SIGNED: bool,
    const WIDE: bool,
    const MIN: usize,
    const MAX: usize,
    const DETOUR: bool,
>;

impl<const RADIX: u32, const SIGNED: bool, const WIDE: bool, const MIN: usize, const MAX: usize, const DETOUR: bool>
    Proof for Proved<RADIX, SIGNED, WIDE, MIN, MAX, DETOUR>
{
    const RADIX: u32 = RADIX;
    const SIGNED: bool = SIGNED;
    const WIDE: bool = WIDE;
    const MIN: usize = MIN;
    const MAX: usize = if DETOUR { 0 } else { MAX };
}

/// A primitive integer or float.
pub trait Number: FromStr {
    /// The value of the decimal text from `start` to `end`.
    fn decimal<P: Proof>(source: &[u8], start: usize, end: usize) -> Option<Self>;
}

/// A primitive integer.
#[diagnostic::on_unimplemented(
    message = "`radix` is for integers, and `{Self}` is none",
    label = "not a primitive integer",
    note = "remove the option, and convert the text with `#[tdfa(with = ...)]`"
)]
pub trait Integer: Sized {
    /// Its `from_str_radix`.
    fn from_str_radix(text: &str, radix: u32) -> Option<Self>;
    /// The value with this sign and magnitude, if it has one.
    fn of(is_negative: bool, magnitude: u128) -> Option<Self>;
}

macro_rules! integers {
    ($($type:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Integer for $type {
            #[inline]
            fn from_str_radix(text: &str, radix: u32) -> Option<Self> {
                Self::from_str_radix(text, radix).ok()
            }

            #[inline(always)]
            fn of(is_negative: bool, magnitude: u128) -> Option<Self> {
                // An unsigned type has no `-0`.
                let fits = magnitude <= Self::MAX as u128 + u128::from(is_negative & (Self::MIN != 0));
                let value = if is_negative { (magnitude as Self).wrapping_neg() } else { magnitude as Self };
                (fits & (!is_negative | (Self::MIN != 0))).then_some(value)
            }
        }

        impl Number for $type {
            #[inline(always)]
            fn decimal<P: Proof>(source: &[u8], start: usize, end: usize) -> Option<Self> {
                integer::<Self, P, 10>(source, start, end)
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! floats {
    ($($type:ident $bits:ident),*) => {$(
        impl Number for $type {
            #[inline(always)]
            fn decimal<P: Proof>(source: &[u8], start: usize, end: usize) -> Option<Self> {
                // Both operands are exact, so the quotient is rounded once, as `FromStr` rounds (Clinger, "How to read
                // floating point numbers accurately", 1990). The x87 would round it twice.
                const POWERS: [$type; WORD] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];
                let rounds_once = cfg!(any(not(target_arch = "x86"), target_feature = "sse2"));
                let (is_negative, digits, decimals) = fixed_point::<P>(source, start, end).filter(|_| rounds_once)?;
                let value = (u64::from(digits) < 1 << Self::MANTISSA_DIGITS).then(|| digits as Self / POWERS[decimals % WORD])?;
                Some(Self::from_bits(value.to_bits() | $bits::from(is_negative) << ($bits::BITS - 1)))
            }
        }
    )*};
}

floats!(f32 u32, f64 u64);

const WORD: usize = 8;
const EACH_BYTE: u64 = u64::from_le_bytes([1; WORD]);
const HIGH_BITS: u64 = 0x80 * EACH_BYTE;

/// The value of the text from `start` to `end` in a radix.
#[inline(always)]
pub(super) fn integer<T: Integer, P: Proof, const RADIX: u32>(source: &[u8], start: usize, end: usize) -> Option<T> {
    let (is_negative, start, count) = unsigned::<P>(source, start, end)?;
    if const { P::MIN <= WORD + 1 } && count <= WORD {
        T::of(is_negative, digits::<P, RADIX>(source, start, count)?.into())
    } else if const { P::MAX <= 2 * WORD && RADIX <= 16 } {
        let (high, low) =
            (digits::<P, RADIX>(source, start, count - WORD)?, digits::<P, RADIX>(source, end - WORD, WORD)?);
        T::of(is_negative, (high * u64::from(RADIX).pow(WORD as u32) + low).into())
    } else {
        T::of(is_negative, many_digits::<P, RADIX>(source, start, end)?)
    }
}

/// Whether the text has a minus sign, where the rest starts, and how many bytes that has: from one to `P::MAX`.
#[inline(always)]
fn unsigned<P: Proof>(source: &[u8], start: usize, end: usize) -> Option<(bool, usize, usize)> {
    let first = if P::SIGNED { *source.get(start)? } else { 0 };
    let start = start + usize::from((first == b'+') | (first == b'-'));
    let count = end.wrapping_sub(start);
    if const { P::MIN == P::MAX && !P::SIGNED } {
        return (count == P::MAX).then_some((false, start, P::MAX));
    }
    (1..=P::MAX).contains(&count).then_some((first == b'-', start, count))
}

/// The value of the `count` digits from `start` on, which fit a word.
#[inline(always)]
fn digits<P: Proof, const RADIX: u32>(source: &[u8], start: usize, count: usize) -> Option<u64> {
    // A wide character would have made a text of a fixed number of characters too long.
    let may_be_wide = const { P::WIDE && (P::MIN != P::MAX || P::SIGNED) };
    let radix = u64::from(RADIX);
    if const { P::RADIX > RADIX && RADIX != 10 } {
        None
    } else if const { P::RADIX <= RADIX && (RADIX > 16 || P::MIN == P::MAX && P::MAX <= 2) } {
        let bytes = source.get(start..)?.get(..count).filter(|bytes| !may_be_wide || bytes.is_ascii())?;
        let digit = |byte: u8| if P::RADIX <= 10 || byte <= b'9' { byte & 0x0F } else { (byte & 0x1F) + 9 };
        Some(bytes.iter().fold(0, |value, &byte| value * radix + u64::from(digit(byte))))
    } else if const { P::RADIX > RADIX } {
        let word = word(source, start, count, b'0')?;
        (not_decimal(word) == 0).then(|| combined::<P>(word, radix))
    } else if const { P::RADIX <= 10 } {
        let word = word(source, start, count, b'0')?;
        (!may_be_wide || word & HIGH_BITS == 0).then(|| combined::<P>(word, radix))
    } else {
        // A letter has the bit 0x40, and nine less than its value in its low four.
        let word = word(source, start, count, 0)?;
        let values = (word & (0x0F * EACH_BYTE)) + 9 * (word >> 6 & EACH_BYTE);
        (!may_be_wide || word & HIGH_BITS == 0).then(|| combined::<P>(values, radix))
    }
}

#[inline(never)]
fn many_digits<P: Proof, const RADIX: u32>(source: &[u8], mut start: usize, end: usize) -> Option<u128> {
    let (mut value, mut count) = (0u128, (end - start - 1) % WORD + 1);
    while start < end {
        let next = digits::<P, RADIX>(source, start, count)?;
        value = value.checked_mul(u128::from(RADIX).pow(WORD as u32))?.checked_add(next.into())?;
        start += core::mem::replace(&mut count, WORD);
    }
    Some(value)
}

/// For decimal digits with at most one point: whether they have a minus sign, their value without it, and how many follow it.
#[inline(always)]
fn fixed_point<P: Proof>(source: &[u8], start: usize, end: usize) -> Option<(bool, u32, usize)> {
    let (is_negative, start, count) = unsigned::<P>(source, start, end).filter(|&(.., count)| count <= WORD)?;
    let (mut word, mut decimals) = (word(source, start, count, b'0')?, 0);
    let others = not_decimal(word);
    if others != 0 {
        let point = others.trailing_zeros() - 7;
        if !others.is_power_of_two() || (word >> point) as u8 != b'.' ^ b'0' || count == 1 {
            return None;
        }
        let before = (1 << point) - 1;
        word = word & !before << u8::BITS | (word & before) << u8::BITS;
        decimals = WORD - 1 - (point / u8::BITS) as usize;
    }
    Some((is_negative, combined::<P>(word, 10) as u32, decimals))
}

/// The word of the `count` bytes from `start` on, each with the bits of `zero` flipped.
#[inline(always)]
fn word(source: &[u8], start: usize, count: usize, zero: u8) -> Option<u64> {
    debug_assert!((1..=WORD).contains(&count) && start + count <= source.len());
    const LAST_BYTES: [u64; WORD] = {
        let (mut masks, mut index) = ([0; WORD], 0);
        while index < WORD {
            masks[index] = u64::MAX << (8 * (WORD - 1 - index));
            index += 1;
        }
        masks
    };
    let end = start.wrapping_add(count);
    let loaded = match source.get(..end)?.last_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes),
        // A field has about the same place in every text, so the processor foresees which way it goes.
        None => {
            let (half, last) =
                (|at| Some(u64::from(u32::from_le_bytes(*chunk(source, at)?))), end.saturating_sub(WORD / 2));
            (half(0)? | half(last)? << (8 * last)) << (8 * (WORD - end))
        }
    };
    Some((loaded ^ (u64::from(zero) * EACH_BYTE)) & LAST_BYTES[(count - 1) % WORD])
}

/// The high bit of the first byte that is above nine, and perhaps of later ones.
#[inline(always)]
fn not_decimal(word: u64) -> u64 {
    (word.wrapping_add((0x80 - 10) * EACH_BYTE) | word) & HIGH_BITS
}

/// The value of a word of digits. With a radix of up to 16, no step carries into the next.
#[inline(always)]
fn combined<P: Proof>(word: u64, radix: u64) -> u64 {
    let pairs = word.wrapping_mul(radix << 8 | 1) >> 8 & 0x00FF_00FF_00FF_00FF;
    let fours = pairs.wrapping_mul(radix.pow(2) << 16 | 1) >> 16 & 0x0000_FFFF_0000_FFFF;
    if const { P::MAX <= 4 } { fours >> 32 } else { fours.wrapping_mul(radix.pow(4) << 32 | 1) >> 32 }
}
