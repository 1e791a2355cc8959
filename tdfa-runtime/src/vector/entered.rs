//! Lets a test see which routines it has entered, since a fallback would give the same answers.

use core::cell::RefCell;
use std::collections::BTreeSet;

std::thread_local! {
    static ENTERED: RefCell<BTreeSet<&'static str>> = const { RefCell::new(BTreeSet::new()) };
}

pub(super) fn note(routine: &'static str) {
    ENTERED.with_borrow_mut(|entered| entered.insert(routine));
}

/// Asserts that this thread has entered an AVX2 routine, if that is what this processor should run.
#[track_caller]
pub(super) fn assert_avx2(routine: &str) {
    #[cfg(target_arch = "x86_64")]
    let expected = {
        use std::is_x86_feature_detected as has;
        !cfg!(feature = "portable") && has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt")
    };
    #[cfg(not(target_arch = "x86_64"))]
    let expected = false;
    assert_eq!(ENTERED.with_borrow(|entered| entered.contains(routine)), expected, "{routine}");
}
