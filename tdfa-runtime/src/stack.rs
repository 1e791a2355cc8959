//! A vector that costs nothing to set up, and allocates only when it is long.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

pub(crate) struct Stack<T, const N: usize> {
    /// If there are at most `N` items, the first `length` of these are initialised.
    inline: [MaybeUninit<T>; N],
    length: usize,
    /// All of them, if there are more.
    spilled: Vec<T>,
}

impl<T: Copy, const N: usize> Stack<T, N> {
    /// A constant would be copied whole, with the part that is not initialised.
    #[inline(always)]
    pub fn empty() -> Self {
        Self { inline: [const { MaybeUninit::uninit() }; N], length: 0, spilled: Vec::new() }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.length
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.length = 0;
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        match self.inline.get_mut(self.length) {
            Some(place) => *place = MaybeUninit::new(item),
            None => self.spill(item),
        }
        self.length += 1;
    }

    #[inline(never)]
    fn spill(&mut self, item: T) {
        if self.length == N {
            let mut spilled = core::mem::take(&mut self.spilled);
            spilled.clear();
            // A list that is this long is likely to be far longer.
            spilled.reserve(8 * N);
            spilled.extend_from_slice(self.as_slice());
            self.spilled = spilled;
        }
        self.spilled.push(item);
    }

    #[inline(always)]
    pub fn as_slice(&self) -> &[T] {
        let Some(items) = self.inline.get(..self.length) else { return &self.spilled };
        // SAFETY: these are initialised, and the two types have one layout.
        unsafe { &*(core::ptr::from_ref(items) as *const [T]) }
    }

    #[inline(always)]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        let Some(items) = self.inline.get_mut(..self.length) else { return &mut self.spilled };
        // SAFETY: as for `as_slice`.
        unsafe { &mut *(core::ptr::from_mut(items) as *mut [T]) }
    }
}
