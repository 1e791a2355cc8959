//! A pattern, its haystack, and the job that every engine does with them.

use crate::input::Input;

/// The offset that a group reports when it took no part in a match.
pub const NIL: usize = usize::MAX;

/// How a pattern is applied to its haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// The captures of each line, without its line end.
    Lines,
    /// The captures of every match in the whole haystack.
    Search,
}

/// One entry of a `workloads.toml`.
#[derive(Clone, Copy, Debug)]
pub struct Workload {
    /// Unique among all workloads.
    pub name: &'static str,
    /// Workloads of one group are averaged together.
    pub group: &'static str,
    /// How the pattern is applied.
    pub mode: Mode,
    /// The name of a generator or of a shared file.
    pub haystack: &'static str,
    /// In the syntax of the `regex` crate.
    pub pattern: &'static str,
    /// The number of capture groups, with the whole match.
    pub groups: usize,
}

/// A row's cell: where a group starts and ends.
pub type Offsets = [usize; 2];

/// Runs a workload and returns the number of matches.
///
/// The slice is a power of two of rows, each with one cell for each group. Match `n` is written to
/// row `n` modulo that number. So the same machine code is checked, with a row for each match, and
/// timed, with one row that stays in the cache.
pub type Matcher = Box<dyn FnMut(&Input, &mut [Offsets]) -> usize>;

/// Writes matches to the rows that a [`Matcher`] is given.
pub struct Rows<'a> {
    cells: &'a mut [Offsets],
    groups: usize,
    mask: usize,
    /// The number of matches written.
    pub count: usize,
}

impl<'a> Rows<'a> {
    /// Rows of `groups` cells.
    #[inline(always)]
    pub fn new(cells: &'a mut [Offsets], groups: usize) -> Self {
        Self { mask: cells.len() / groups - 1, cells, groups, count: 0 }
    }

    /// Writes a match, asking `group` for the offsets of each of its groups.
    #[inline(always)]
    pub fn push(&mut self, mut group: impl FnMut(usize) -> Option<(usize, usize)>) {
        let row = &mut self.cells[(self.count & self.mask) * self.groups..][..self.groups];
        for (index, cell) in row.iter_mut().enumerate() {
            *cell = group(index).map_or([NIL; 2], Offsets::from);
        }
        self.count += 1;
    }
}
