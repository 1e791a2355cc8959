/// The bounds of a match.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last.
    pub end: usize,
}
