//! Executors for the engines that are not generated code. Each matches at one given start.

pub mod attempt;
pub mod backtracking;
mod backward_pass;
mod closure;
pub mod lazy;
pub mod look_around;
pub mod matcher;
mod multipass;
pub mod outline;
mod registers;
#[allow(unsafe_code)]
mod ring;
pub mod scratch;
pub mod simulation;
mod transitions;
pub mod watch;
