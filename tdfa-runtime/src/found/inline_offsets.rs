//! A short list of offsets whose unused room costs nothing to fill.

use core::mem::MaybeUninit;

/// Up to `N` offsets, or else the mark that there are more.
#[derive(Clone, Copy)]
pub struct InlineOffsets<const N: usize> {
    /// If it is at most `N`, this many values are initialised.
    count: usize,
    values: [MaybeUninit<usize>; N],
}

impl<const N: usize> InlineOffsets<N> {
    /// Holds no offsets, since they are elsewhere.
    pub const ELSEWHERE: Self = Self { count: usize::MAX, values: [MaybeUninit::uninit(); N] };

    /// Holds `offsets` if there is room.
    #[inline(always)]
    pub fn new(offsets: &[usize]) -> Self {
        let mut values = [const { MaybeUninit::uninit() }; N];
        for (value, &offset) in values.iter_mut().zip(offsets) {
            value.write(offset);
        }
        Self { count: offsets.len(), values }
    }

    /// The offsets, if it holds them.
    #[inline(always)]
    pub fn get(&self) -> Option<&[usize]> {
        let values = self.values.get(..self.count)?;
        // SAFETY: these are initialised, and `MaybeUninit<usize>` has the layout of `usize`.
        Some(unsafe { core::slice::from_raw_parts(values.as_ptr().cast(), values.len()) })
    }
}
