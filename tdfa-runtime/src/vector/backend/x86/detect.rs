//! What this processor has. It is asked directly, so this needs no `std`.

use super::arch::{__cpuid, __cpuid_count, _xgetbv};
use super::avx2::Avx2;
use super::sse::Ssse3;
use core::sync::atomic::{AtomicU8, Ordering};

const UNKNOWN: u8 = 0;
const SSE2: u8 = 1;
const SSSE3: u8 = 2;
const AVX2: u8 = 3;

/// The level that the target is sure to have.
const LOWEST: u8 =
    if cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2", target_feature = "lzcnt")) {
        AVX2
    } else if cfg!(target_feature = "ssse3") {
        SSSE3
    } else {
        SSE2
    };
const HIGHEST: u8 = if cfg!(feature = "without-avx2") { SSSE3 } else { AVX2 };
/// An enclave and Miri cannot ask.
const IS_FIXED: bool = LOWEST >= HIGHEST || cfg!(any(target_env = "sgx", miri));

static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline(always)]
fn level() -> u8 {
    if IS_FIXED { LOWEST.min(HIGHEST) } else { LEVEL.load(Ordering::Relaxed) }
}

/// The back end, if it is known to be there.
#[inline(always)]
pub fn avx2() -> Option<Avx2> {
    // SAFETY: the level is that of this processor, or lower.
    if HIGHEST == AVX2 && level() == AVX2 { Some(unsafe { Avx2::assume() }) } else { None }
}

/// The back end, if it is known to be there.
#[inline(always)]
pub fn ssse3() -> Option<Ssse3> {
    // SAFETY: the level is that of this processor, or lower.
    if level() >= SSSE3 { Some(unsafe { Ssse3::assume() }) } else { None }
}

/// Asks the processor, unless that has been done.
#[inline(always)]
pub fn detect() {
    if level() == UNKNOWN {
        LEVEL.store(ask().min(HIGHEST), Ordering::Relaxed);
    }
}

/// The bits are those of CPUID in Intel's and AMD's manuals.
#[cold]
#[allow(unused_unsafe, reason = "`__cpuid` is safe in later versions of Rust")]
fn ask() -> u8 {
    const HAS_SSSE3: u32 = 1 << 9;
    const HAS_OSXSAVE_AND_AVX: u32 = 1 << 27 | 1 << 28;
    const SAVES_WIDE_REGISTERS: u64 = 0b110;
    const HAS_BMI1_AVX2_AND_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    const HAS_LZCNT: u32 = 1 << 5;
    const EXTENDED: u32 = 0x8000_0000;

    // SAFETY: every processor with SSE2 has CPUID, and OSXSAVE says that XGETBV may be used.
    unsafe {
        let basic = __cpuid(1).ecx;
        let has_avx2 = basic & HAS_OSXSAVE_AND_AVX == HAS_OSXSAVE_AND_AVX
            && _xgetbv(0) & SAVES_WIDE_REGISTERS == SAVES_WIDE_REGISTERS
            && __cpuid(0).eax >= 7
            && __cpuid_count(7, 0).ebx & HAS_BMI1_AVX2_AND_BMI2 == HAS_BMI1_AVX2_AND_BMI2
            && __cpuid(EXTENDED).eax > EXTENDED
            && __cpuid(EXTENDED + 1).ecx & HAS_LZCNT != 0;
        match (basic & HAS_SSSE3 != 0, has_avx2) {
            (true, true) => AVX2,
            (true, false) => SSSE3,
            (false, _) => SSE2,
        }
    }
}
