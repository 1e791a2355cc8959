//! Values that threads take turns with, without a lock and without `std`.

use alloc::boxed::Box;
use core::marker::PhantomData;
use core::ptr::null_mut;
#[cfg(target_has_atomic = "ptr")]
use core::sync::atomic::{AtomicPtr, Ordering};

/// The most values that are kept between uses.
const PLACES: usize = 64;

/// Each place is null, or owns a `Box<T>`.
pub(super) struct Pool<T: Send> {
    places: [AtomicPtr<T>; PLACES],
    /// `AtomicPtr` alone is `Sync` whatever it points to. The bound on `T` is what makes that right.
    owns: PhantomData<fn() -> T>,
}

impl<T: Send> Pool<T> {
    pub const fn new() -> Self {
        Self { places: [const { AtomicPtr::new(null_mut()) }; PLACES], owns: PhantomData }
    }

    /// Calls `work` with a value that no other thread has, which is new if none is free.
    #[inline]
    pub fn with<R>(&self, create: impl FnOnce() -> T, work: impl FnOnce(&mut T) -> R) -> R {
        // Threads have stacks of their own, so they tend to start at places of their own.
        let marker = 0u8;
        let first = ((&raw const marker).addr() >> 16).wrapping_mul(0x9E37_79B9) >> 16;
        let mut places = (0..PLACES).map(|offset| &self.places[first.wrapping_add(offset) % PLACES]);
        let mut value = places.clone().find_map(take).unwrap_or_else(|| Box::new(create()));
        // If this panics, the value is dropped rather than kept in a state that may be broken.
        let result = work(&mut value);
        let pointer = Box::into_raw(value);
        if !places.any(|place| put(place, pointer)) {
            // SAFETY: the pointer comes from `into_raw`, and no place has taken it.
            drop(unsafe { Box::from_raw(pointer) });
        }
        result
    }
}

impl<T: Send> Drop for Pool<T> {
    fn drop(&mut self) {
        self.places.iter().for_each(|place| drop(take(place)));
    }
}

#[cfg(target_has_atomic = "ptr")]
#[inline]
fn take<T>(place: &AtomicPtr<T>) -> Option<Box<T>> {
    if place.load(Ordering::Relaxed).is_null() {
        return None;
    }
    let pointer = place.swap(null_mut(), Ordering::Acquire);
    // SAFETY: a pointer in a place comes from `into_raw`, and the swap has made this its only owner.
    (!pointer.is_null()).then(|| unsafe { Box::from_raw(pointer) })
}

#[cfg(target_has_atomic = "ptr")]
#[inline]
fn put<T>(place: &AtomicPtr<T>, pointer: *mut T) -> bool {
    place.compare_exchange(null_mut(), pointer, Ordering::Release, Ordering::Relaxed).is_ok()
}

/// A target that cannot swap atomically keeps nothing from one use to the next.
#[cfg(not(target_has_atomic = "ptr"))]
struct AtomicPtr<T>(PhantomData<fn() -> T>);

#[cfg(not(target_has_atomic = "ptr"))]
impl<T> AtomicPtr<T> {
    const fn new(_: *mut T) -> Self {
        Self(PhantomData)
    }
}

#[cfg(not(target_has_atomic = "ptr"))]
fn take<T>(_: &AtomicPtr<T>) -> Option<Box<T>> {
    None
}

#[cfg(not(target_has_atomic = "ptr"))]
fn put<T>(_: &AtomicPtr<T>, _: *mut T) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Arc;

    #[test]
    #[cfg_attr(target_family = "wasm", ignore = "it needs threads")]
    fn a_value_is_reused_never_shared_and_dropped_once() {
        let (pool, alive) = (Pool::new(), Arc::new(()));
        fn nest(pool: &Pool<(usize, Arc<()>)>, alive: &Arc<()>, depth: usize) {
            pool.with(
                || (0, alive.clone()),
                |value| {
                    assert_eq!(core::mem::replace(&mut value.0, depth), 0);
                    (depth > 1).then(|| nest(pool, alive, depth - 1));
                    assert_eq!(core::mem::take(&mut value.0), depth);
                },
            );
        }
        (0..10).for_each(|_| nest(&pool, &alive, 2));
        assert_eq!(Arc::strong_count(&alive), 1 + 2);
        std::thread::scope(|scope| {
            (0..4).for_each(|_| drop(scope.spawn(|| (0..200).for_each(|_| nest(&pool, &alive, 70)))))
        });
        assert_eq!(Arc::strong_count(&alive), 1 + PLACES);
        drop(pool);
        assert_eq!(Arc::strong_count(&alive), 1);
    }
}
