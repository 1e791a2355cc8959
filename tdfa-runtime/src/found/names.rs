//! The names of a pattern's groups, kept as one string with a comma between each two.

use core::iter::FusedIterator;

pub(crate) fn index_of(names: &str, name: &str) -> Option<usize> {
    names.as_bytes().split(|&byte| byte == b',').position(|known| known == name.as_bytes() && !name.is_empty())
}

/// The name of each group, or `None`, starting with the whole match.
#[derive(Clone, Debug)]
pub struct CaptureNames<'r> {
    names: &'r str,
    remaining: usize,
}

impl<'r> CaptureNames<'r> {
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn new(names: &'r str, count: usize) -> Self {
        Self { names, remaining: count }
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Option<&'r str>> {
        self.remaining = self.remaining.checked_sub(1)?;
        let name;
        (name, self.names) = self.names.split_once(',').unwrap_or((self.names, ""));
        Some(Some(name).filter(|name| !name.is_empty()))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
