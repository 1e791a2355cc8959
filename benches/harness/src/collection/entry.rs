//! One pattern of a collection.

use super::model::Model;

/// What to search.
#[derive(Clone, Copy, Debug)]
pub enum Haystack {
    /// A shared file, a generator, or `source` for program text.
    Named(&'static str),
    /// Some text before and after a text that is repeated this often.
    Repeated([&'static str; 3], usize),
}

/// An entry of a file in `workloads/collections`.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The name of the file.
    pub collection: &'static str,
    /// Unique in the collection.
    pub name: &'static str,
    /// In the syntax of the `regex` crate.
    pub pattern: &'static str,
    /// What is counted.
    pub model: Model,
    /// What is searched.
    pub haystack: Haystack,
    /// Only this many lines of it are used.
    pub lines: Option<usize>,
    /// The published answer.
    pub count: Option<usize>,
}
