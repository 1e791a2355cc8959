//! Tables that were compiled at run time, read once and kept with their bytes.

use super::tables::Tables;
use alloc::sync::Arc;
use alloc::vec::Vec;

/// [`Tables`] that own what they refer to.
#[derive(Debug)]
pub struct OwnedTables {
    /// Borrows from `_bytes`. The lifetime is a lie that `get` takes back.
    tables: Tables<'static>,
    _bytes: Arc<[Vec<u8>; 3]>,
}

impl OwnedTables {
    /// Takes the arguments of [`Tables::read`].
    #[inline]
    pub fn new(bytes: [Vec<u8>; 3]) -> Self {
        let bytes = Arc::new(bytes);
        let tables = Tables::read(&bytes[0], &bytes[1], &bytes[2]);
        // SAFETY: the bytes are on the heap, where nothing changes or frees them before `self` is dropped,
        // and no reference to them is given out for longer than that.
        let tables = unsafe { core::mem::transmute::<Tables<'_>, Tables<'static>>(tables) };
        Self { tables, _bytes: bytes }
    }

    /// The tables.
    #[inline(always)]
    pub fn get(&self) -> &Tables<'_> {
        &self.tables
    }
}
