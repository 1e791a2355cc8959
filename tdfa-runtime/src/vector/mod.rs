//! Routines that test many bytes at once. Each is written once, for any back end.

#[allow(unsafe_code)]
pub(crate) mod backend;
mod blocks;
mod chain;
mod class;
mod hits;
mod load;
mod packed_pair;
mod run;
mod scan;
mod scanner;
mod sets;
mod skip;
mod teddy;
#[cfg(test)]
mod tests;
#[cfg(any(feature = "std", test))]
mod valid_utf8;

pub use backend::back_end;
pub use chain::{has, in_ranges, within};
pub use load::{chunk, up_to};
pub use run::Run;
pub use skip::{skip_back, skip_few};
#[cfg(any(feature = "std", test))]
pub(crate) use valid_utf8::valid_prefix;
#[cfg(feature = "dynamic")]
pub(crate) use {
    backend::Vectors, backend::widest, chain::has_high_byte, chain::in_layers, load::padded, scan::first_stop,
};
pub(crate) use {scan::skip_nibbles, scan::skip_nibbles_back, scanner::Scanner};
