//! Whether the processor has AVX2: found at run time with `std`, and at compile time without.

use core::sync::atomic::{AtomicBool, Ordering};

pub(super) const ALWAYS: bool =
    cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2", target_feature = "lzcnt"));

/// The tests have `std` whatever the features are.
pub(super) const CAN_DETECT: bool = cfg!(any(feature = "std", test));

/// Set once the features have been seen. One flag is quicker to test than four.
static DETECTED: AtomicBool = AtomicBool::new(false);

#[inline(always)]
pub(super) fn is_detected() -> bool {
    ALWAYS || CAN_DETECT && DETECTED.load(Ordering::Relaxed)
}

pub(super) fn detect() -> bool {
    #[cfg(any(feature = "std", test))]
    {
        use std::is_x86_feature_detected as has;
        if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") {
            DETECTED.store(true, Ordering::Relaxed);
        }
    }
    is_detected()
}
