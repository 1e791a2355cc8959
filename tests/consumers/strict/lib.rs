//! Every kind of generated code, under the strictest lints and with no standard library.
#![no_std]
#![forbid(unsafe_code, unused_imports, unused_must_use, unreachable_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, rust_2018_idioms)]
#![deny(clippy::all, clippy::pedantic)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
pub mod allocating;
pub mod derived;
pub mod in_macros;
pub mod plain;
pub mod shadowed;

/// Whether every pattern gives the right answer.
#[must_use]
pub fn works() -> bool {
    #[cfg(feature = "alloc")]
    if !allocating::works() {
        return false;
    }
    plain::works() && derived::works() && in_macros::works() && shadowed::works()
}
