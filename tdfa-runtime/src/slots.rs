//! Room for the slots of a match, which costs nothing where there is no match.

use core::mem::MaybeUninit;

/// Room that is lent to a call. Only offsets are ever written to it.
pub(crate) struct Room<'r> {
    slots: &'r mut [MaybeUninit<usize>],
    /// Every slot has been written.
    is_filled: bool,
}

impl<'r> Room<'r> {
    #[inline(always)]
    pub fn new(slots: &'r mut [usize]) -> Self {
        // SAFETY: the two types have one layout, and nothing here writes a value that is not initialised.
        Self { slots: unsafe { &mut *(core::ptr::from_mut(slots) as *mut [MaybeUninit<usize>]) }, is_filled: false }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    /// Writes all slots, if there are this many.
    #[inline(always)]
    pub fn fill<const N: usize>(&mut self, values: [usize; N]) {
        debug_assert!(self.slots.is_empty() || self.slots.len() == N, "the caller knows the number of slots");
        if let Ok(slots) = <&mut [_; N]>::try_from(&mut *self.slots) {
            // SAFETY: the two types have one layout.
            unsafe { slots.as_mut_ptr().cast::<[usize; N]>().write(values) };
            self.is_filled = true;
        }
    }

    #[inline(always)]
    pub fn proof(self) -> Filled {
        assert!(self.is_filled || self.slots.is_empty(), "a match fills its slots");
        Filled(self.slots)
    }

    /// The same room, for a shorter time.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Room<'_> {
        Room { slots: self.slots, is_filled: self.is_filled }
    }

    #[inline(always)]
    pub fn filled(self) -> Option<Filled> {
        self.is_filled.then_some(Filled(self.slots))
    }

    /// Notes what has been written to a reborrowed room.
    #[inline(always)]
    pub fn take_back(&mut self, filled: Option<Filled>) {
        self.is_filled |= filled.is_some_and(|Filled(slots)| core::ptr::eq(slots, self.slots));
    }

    /// Writes each slot, given its index.
    #[inline(always)]
    pub fn fill_with(&mut self, mut value: impl FnMut(usize) -> usize) {
        self.slots.iter_mut().enumerate().for_each(|(index, slot)| *slot = MaybeUninit::new(value(index)));
        self.is_filled = true;
    }
}

/// Where slots have been written.
pub(crate) struct Filled(*const [MaybeUninit<usize>]);

/// Up to `N` slots.
#[derive(Clone, Copy)]
pub struct Slots<const N: usize> {
    /// The first `count` are initialised.
    values: [MaybeUninit<usize>; N],
    count: usize,
}

impl<const N: usize> Slots<N> {
    /// No slots. A constant would be filled with zeros.
    #[inline(always)]
    pub fn none() -> Self {
        Self { values: [const { MaybeUninit::uninit() }; N], count: 0 }
    }

    /// Room for `count` slots.
    #[inline(always)]
    pub(crate) fn room(&mut self, count: usize) -> Room<'_> {
        Room { slots: &mut self.values[..count], is_filled: false }
    }

    /// Keeps the slots of that room.
    #[inline(always)]
    pub(crate) fn keep(&mut self, Filled(slots): Filled) {
        assert!(slots.is_empty() || slots.cast() == self.values.as_ptr() && slots.len() <= N, "it is the same room");
        self.count = slots.len();
    }

    /// The slots.
    #[inline(always)]
    pub fn as_slice(&self) -> &[usize] {
        // SAFETY: the first `count` are initialised, and `keep` has checked that number.
        unsafe { core::slice::from_raw_parts(self.values.as_ptr().cast(), self.count) }
    }

    /// The same, where there are `N`.
    #[inline(always)]
    pub fn to_array(&self) -> [usize; N] {
        *self.as_slice().first_chunk().expect("the room was that for all")
    }
}
