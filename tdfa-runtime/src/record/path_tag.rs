/// A tag on the path of a match.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only a buffer reads it"))]
pub struct PathTag {
    /// The slot that it fills.
    pub slot: usize,
    /// Where the path passed it.
    pub position: usize,
    /// The path went around the tag here.
    pub nil: bool,
}
