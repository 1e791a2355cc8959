//! Without an allocator there are no caches, so these functions are never called.

use crate::engine::attempt::{Attempt, Located};
use crate::table::tables::Tables;

/// Has no value.
pub enum Caches {}

pub fn attempt<R>(
    caches: &Caches,
    _: &Tables<'_>,
    _: u8,
    _: &[u8],
    _: usize,
    _: &mut [usize],
    _: &mut R,
) -> Result<Attempt, ()> {
    match *caches {}
}

pub fn locate(caches: &Caches, _: &Tables<'_>, _: bool, _: &[u8], _: usize, _: usize) -> Result<Located, ()> {
    match *caches {}
}
