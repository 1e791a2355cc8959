//! Search: where in a haystack the first match starts. One copy of it serves every pattern and every method.

mod account;
pub mod cost;
pub mod entry;
pub mod filter;
pub(crate) mod find;
pub(crate) mod gap;
pub mod ledger;
pub mod partial;
pub mod program;
mod set_filter;
mod trial;
pub mod watch;
