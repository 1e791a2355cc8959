//! A flag that is set through a shared reference. It is `Sync` on every target that has `AtomicBool`.
//!
//! No stable `cfg` tells those that can only load and store one, such as `thumbv6m`, from those that have none. So the
//! name is looked up: a glob import hides the stand-in below exactly where `core` has the real thing.

use core::cell::Cell;
use core::sync::atomic::Ordering;

pub(super) type Flag = <() as Lookup>::Found;

pub(super) trait Lookup {
    type Found;
}

const _: () = {
    #[allow(unused_imports, reason = "it is unused where there are no atomics")]
    use core::sync::atomic::*;

    impl Lookup for () {
        type Found = AtomicBool;
    }
};

#[allow(dead_code, reason = "it is unused where there are atomics")]
pub(super) struct AtomicBool(Cell<bool>);

#[allow(dead_code, reason = "it is unused where there are atomics")]
impl AtomicBool {
    pub fn new(value: bool) -> Self {
        Self(Cell::new(value))
    }

    pub fn store(&self, value: bool, _: Ordering) {
        self.0.set(value);
    }

    pub fn get_mut(&mut self) -> &mut bool {
        self.0.get_mut()
    }
}
