//! The back ends of x86, among which the choice is made at run time.

mod arch;
pub mod avx2;
pub mod detect;
pub mod dispatch;
pub mod sse;
