//! Values that threads take turns with, without a lock and without `std`.

#[cfg(target_has_atomic = "ptr")]
pub(super) use shared::{Claim, Pool};
#[cfg(not(target_has_atomic = "ptr"))]
pub(super) use unshared::{Claim, Pool};

#[cfg(target_has_atomic = "ptr")]
mod shared {
    use crate::interpreter::lazy::thread;
    use alloc::boxed::Box;
    use core::marker::PhantomData;
    use core::ptr::{dangling_mut, null_mut};
    use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
    use core::sync::atomic::{AtomicPtr, AtomicUsize};

    /// The most values that are kept between uses. With more threads than this at once, some start anew each time.
    pub(super) const PLACES: usize = if cfg!(feature = "std") { 64 } else { 4 };

    pub struct Pool<T: Send> {
        places: [Place<T>; PLACES],
    }

    /// It has a cache line to itself, so that a thread which keeps to its own place slows no other.
    #[cfg_attr(feature = "std", repr(align(64)))]
    struct Place<T> {
        /// Null, or dangling while a thread has a claim to the place, or else it owns a `Box<T>`.
        value: AtomicPtr<T>,
        /// The memory that the value holds. It is only a guide, so it need not change along with it.
        bytes: AtomicUsize,
        /// `AtomicPtr` alone is `Sync` whatever it points to. The pool's bound on `T` is what makes that right.
        owns: PhantomData<fn() -> T>,
    }

    impl<T: Send> Pool<T> {
        pub const fn new() -> Self {
            assert!(size_of::<T>() > 0, "the box of a value with no size would dangle");
            let places =
                [const { Place { value: AtomicPtr::new(null_mut()), bytes: AtomicUsize::new(0), owns: PhantomData } };
                    PLACES];
            Self { places }
        }

        /// A place and its value, which no other thread has. It prefers one that has a value.
        #[inline(always)]
        pub fn take(&self) -> (Claim<'_, T>, Option<Box<T>>) {
            let own = &self.places[thread::number() % PLACES];
            own.claim(true).unwrap_or_else(|| self.take_any())
        }

        #[cold]
        fn take_any(&self) -> (Claim<'_, T>, Option<Box<T>>) {
            thread::take_number();
            let own = thread::number();
            let first = |needs_value| {
                (0..PLACES).find_map(|offset| self.places[own.wrapping_add(offset) % PLACES].claim(needs_value))
            };
            let Some((other, value)) = first(true).or_else(|| first(false)) else { return (Claim(None), None) };
            // It moves to this thread's own place, where the next call looks first.
            let Some((claim, None)) = self.places[own % PLACES].claim(false) else { return (other, value) };
            claim.set_bytes(other.0.map_or(0, |place| place.bytes.load(Relaxed)));
            (claim, value)
        }

        /// About the memory that the values hold.
        pub fn bytes(&self) -> usize {
            self.places.iter().map(|place| place.bytes.load(Relaxed)).sum()
        }
    }

    impl<T> Place<T> {
        #[inline(always)]
        fn claim(&self, needs_value: bool) -> Option<(Claim<'_, T>, Option<Box<T>>)> {
            // Looking first leaves the line of a place that is of no use with its own thread.
            let seen = self.value.load(Relaxed);
            if seen == dangling_mut() || seen.is_null() == needs_value {
                return None;
            }
            let pointer = self.value.compare_exchange(seen, dangling_mut(), Acquire, Relaxed).ok()?;
            // SAFETY: any other pointer in a place comes from `into_raw`, and the exchange has made this its only owner.
            Some((Claim(Some(self)), (!pointer.is_null()).then(|| unsafe { Box::from_raw(pointer) })))
        }
    }

    impl<T> Drop for Place<T> {
        fn drop(&mut self) {
            drop(self.claim(true));
        }
    }

    /// The sole right to a place, if one was free. So giving a value back takes only a store.
    pub struct Claim<'p, T>(Option<&'p Place<T>>);

    impl<T> Claim<'_, T> {
        /// Notes the memory that the value holds.
        pub fn set_bytes(&self, bytes: usize) {
            self.0.iter().for_each(|place| place.bytes.store(bytes, Relaxed));
        }

        /// Keeps `value` for a later use.
        #[inline(always)]
        pub fn put(mut self, value: Box<T>) {
            if let Some(place) = self.0.take() {
                place.value.store(Box::into_raw(value), Release);
            }
        }
    }

    impl<T> Drop for Claim<'_, T> {
        #[inline(always)]
        fn drop(&mut self) {
            self.set_bytes(0);
            self.0.iter().for_each(|place| place.value.store(null_mut(), Release));
        }
    }
}

/// A target that cannot swap atomically keeps nothing from one use to the next.
#[cfg(not(target_has_atomic = "ptr"))]
mod unshared {
    use alloc::boxed::Box;
    use core::marker::PhantomData;

    pub struct Pool<T>(PhantomData<fn() -> T>);

    impl<T> Pool<T> {
        pub const fn new() -> Self {
            Self(PhantomData)
        }

        pub fn take(&self) -> (Claim<'_, T>, Option<Box<T>>) {
            (Claim(self), None)
        }

        pub fn bytes(&self) -> usize {
            0
        }
    }

    pub struct Claim<'p, T>(#[allow(dead_code, reason = "it stands for a place")] &'p Pool<T>);

    impl<T> Claim<'_, T> {
        pub fn set_bytes(&self, _: usize) {}

        pub fn put(self, _: Box<T>) {}
    }
}

#[cfg(test)]
mod tests {
    use super::Pool;
    use super::shared::PLACES;
    use alloc::boxed::Box;
    use std::sync::Arc;

    #[test]
    #[cfg_attr(target_family = "wasm", ignore = "it needs threads")]
    fn a_value_is_reused_never_shared_and_dropped_once() {
        let (pool, alive) = (Pool::new(), Arc::new(()));
        fn nest(pool: &Pool<(usize, Arc<()>)>, alive: &Arc<()>, depth: usize) {
            let (claim, value) = pool.take();
            let mut value = value.unwrap_or_else(|| Box::new((0, alive.clone())));
            assert_eq!(core::mem::replace(&mut value.0, depth), 0);
            (depth > 1).then(|| nest(pool, alive, depth - 1));
            assert_eq!(core::mem::take(&mut value.0), depth);
            claim.set_bytes(10);
            claim.put(value);
        }
        (0..10).for_each(|_| nest(&pool, &alive, 2));
        assert_eq!((Arc::strong_count(&alive), pool.bytes()), (1 + 2, 20));
        let rounds = if cfg!(miri) { 2 } else { 200 };
        std::thread::scope(|scope| {
            (0..4).for_each(|_| drop(scope.spawn(|| (0..rounds).for_each(|_| nest(&pool, &alive, 70)))))
        });
        assert!((2..=1 + PLACES).contains(&Arc::strong_count(&alive)));
        drop(pool);
        assert_eq!(Arc::strong_count(&alive), 1);
    }
}
