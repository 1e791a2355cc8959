//! Routines that test many bytes at once. Each is written once, for any back end.

#[allow(unsafe_code)]
pub(crate) mod backend;
mod chain;
mod hit;
mod load;
mod long_run;
mod probes;
mod run;
mod scan;
mod screen;
mod sets;
mod skip;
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
pub(crate) use {
    backend::Vectors, backend::widest, hit::Hit, long_run::find_long_run, probes::find_probed, scan::skip_nibbles,
    scan::skip_nibbles_back, screen::find_screened, screen::first_screened,
};
#[cfg(feature = "dynamic")]
pub(crate) use {chain::has_high_byte, chain::in_layers, load::padded, scan::first_stop};
