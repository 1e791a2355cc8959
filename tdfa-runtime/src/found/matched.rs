use crate::haystack::Haystack;
use crate::offset::NIL;
use core::fmt;
use core::ops::Range;

/// The part of a haystack that a pattern or a group matched.
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: ?Sized = str> {
    haystack: &'h H,
    start: usize,
    end: usize,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    #[doc(hidden)]
    #[inline]
    pub fn new(haystack: &'h H, start: usize, end: usize) -> Self {
        Self { haystack, start, end }
    }

    #[inline]
    pub(crate) fn of_group(haystack: &'h H, start: usize, end: usize) -> Option<Self> {
        (start != NIL).then_some(Self { haystack, start, end })
    }

    /// The offset of the first byte.
    #[inline]
    #[must_use]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    #[inline]
    #[must_use]
    pub fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The length in bytes.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether the match is the empty string.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The matched bytes.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.text().as_ref()
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn text(&self) -> &'h H {
        self.haystack.part(self.range())
    }
}

impl<'h> Match<'h> {
    /// The matched text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Match");
        fields.field("start", &self.start).field("end", &self.end);
        if H::IS_TEXT { fields.field("string", &self.text()) } else { fields.field("bytes", &Escaped(self.as_bytes())) }
            .finish()
    }
}

/// Shows bytes as a string, with an escape for each that is not UTF-8.
struct Escaped<'h>(&'h [u8]);

impl fmt::Debug for Escaped<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for chunk in self.0.utf8_chunks() {
            for c in chunk.valid().chars() {
                match c {
                    // The same range as in `regex`, which leaves U+1A to U+1F to `escape_debug`.
                    '\x01'..='\x19' | '\x7F' if !matches!(c, '\t' | '\n' | '\r') => write!(f, "\\x{:02x}", c as u8)?,
                    _ => write!(f, "{}", c.escape_debug())?,
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
        }
        f.write_str("\"")
    }
}

impl<'h> From<Match<'h>> for &'h str {
    fn from(found: Match<'h>) -> Self {
        found.text()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> Self {
        found.text()
    }
}

impl<H: ?Sized> From<Match<'_, H>> for Range<usize> {
    fn from(found: Match<'_, H>) -> Self {
        found.start..found.end
    }
}
