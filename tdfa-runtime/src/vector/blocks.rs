//! The scan that all prefilters share: a test of a few bytes around each position, for a block of positions at a time.
//!
//! No load leaves the haystack: the last ones overlap.

use super::backend::Vectors;
use super::load::{chunk, ones};

/// The positions in a block, which have a bit each in a word.
pub(super) const BLOCK: usize = 64;

/// The bytes at `N` offsets from each position. A *row* is an index in these columns.
#[derive(Clone, Copy)]
pub(super) struct Columns<'h, const N: usize>(pub [&'h [u8]; N]);

impl<'h, const N: usize> Columns<'h, N> {
    /// The rows that have all bytes up to `furthest` inside the haystack. No offset is above that.
    #[inline(always)]
    pub fn new(haystack: &'h [u8], offsets: [usize; N], furthest: usize) -> Self {
        let Some(rows) = haystack.len().checked_sub(furthest) else { return Self([&[]; N]) };
        // They have one length, so that one check of the bounds serves for all.
        let mut columns = [haystack; N];
        for (column, offset) in columns.iter_mut().zip(offsets) {
            *column = &haystack[offset.min(furthest)..][..rows];
        }
        Self(columns)
    }

    /// The first block from `row` on in which any passes the `test`, which gives a mask: where it starts, and a bit for each
    /// that does. It has no bit if there is none.
    #[inline(always)]
    pub fn first_block<V: Vectors>(
        self,
        v: V,
        mut row: usize,
        test: impl Fn([V::Bytes; N]) -> V::Bytes,
    ) -> (usize, u64) {
        // A load that crosses a cache line takes twice as long, so the first step aligns those of one column.
        let mut step = BLOCK - self.0[0].as_ptr().addr().wrapping_add(row) % BLOCK;
        let mut singly_until = row + 2 * BLOCK;
        while let Some(last) = self.0[0].len().checked_sub(BLOCK)
            && row <= last
        {
            let (mut any, mut bits) = (v.splat(0), 0);
            for vector in 0..BLOCK / V::WIDTH {
                let mut bytes = [any; N];
                for (bytes, column) in bytes.iter_mut().zip(self.0) {
                    *bytes = v.load(&column[row..][..BLOCK][vector * V::WIDTH..]);
                }
                let mask = test(bytes);
                any = v.or(any, mask);
                bits |= v.bits_of_one(mask) << (vector * V::WIDTH);
            }
            if v.any(any) {
                return (row, bits);
            }
            row += core::mem::replace(&mut step, BLOCK);
            // The test of one column is so short that the loop around it would take as long.
            while N == 1
                && row >= singly_until
                && let Some(bytes) = chunk::<{ 4 * BLOCK }>(self.0[0], row)
            {
                let mut any = v.splat(0);
                for vector in bytes.chunks_exact(V::WIDTH) {
                    any = v.or(any, test([v.load(vector); N]));
                }
                if v.any(any) {
                    singly_until = usize::MAX;
                    break;
                }
                row += 4 * BLOCK;
            }
        }
        (row, self.block(v, row, test))
    }

    /// A bit for each row of the block from `row` that passes. The lengths of lines are as good as random, so hardly a branch
    /// depends on them.
    #[inline(always)]
    pub fn block<V: Vectors>(self, v: V, row: usize, test: impl Fn([V::Bytes; N]) -> V::Bytes) -> u64 {
        let (rows, mut bits) = (self.0[0].len(), 0);
        if row >= rows {
            return 0;
        }
        let width = if rows < 4 { rows } else { V::WIDTH.min(rows & !3) };
        let (last, first) = (rows - width, row.min(rows - width));
        for vector in 0..BLOCK / V::WIDTH {
            let (own, mut bytes) = (last.min(first + vector * V::WIDTH), [v.splat(0); N]);
            for (bytes, column) in bytes.iter_mut().zip(self.0) {
                *bytes = v.load_padded(&column[own..][..width]);
            }
            bits |= (v.bits_of_one(test(bytes)) & ones(width)) << (own - first);
        }
        bits >> (row - first)
    }
}
