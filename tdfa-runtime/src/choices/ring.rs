//! A stack that keeps only its newest entries, and costs nothing to set up.

use core::mem::MaybeUninit;

pub(super) struct Ring<T, const N: usize> {
    /// For every `index` below `count`, the entry at `index % N` is initialised.
    entries: [MaybeUninit<T>; N],
    count: usize,
}

impl<T: Copy, const N: usize> Ring<T, N> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { entries: [const { MaybeUninit::uninit() }; N], count: 0 }
    }

    /// The entries that have been pushed and not popped, with those that are overwritten.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn push(&mut self, entry: T) {
        self.entries[self.count % N].write(entry);
        self.count += 1;
    }

    /// The newest entry or, if that was overwritten, what has taken its place.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        self.count = self.count.checked_sub(1)?;
        // SAFETY: this index was below `count`.
        Some(unsafe { self.entries[self.count % N].assume_init() })
    }
}

#[cfg(test)]
mod tests {
    use super::Ring;

    #[test]
    fn the_oldest_entries_are_overwritten() {
        let mut ring = Ring::<u8, 2>::new();
        [1, 2, 3].into_iter().for_each(|entry| ring.push(entry));
        assert_eq!([(); 4].map(|()| ring.pop()), [Some(3), Some(2), Some(3), None]);
    }
}
