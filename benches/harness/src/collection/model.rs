//! The jobs that an engine can be given, written once for all engines.

/// What is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// The matches.
    Count,
    /// The bytes of all matches.
    CountSpans,
    /// The groups that took part, over all matches.
    CountCaptures,
    /// The lines that match.
    Grep,
    /// The groups that took part, over all matches of each line.
    GrepCaptures,
    /// The groups that took part in the first match of each line.
    Captures,
}

impl Model {
    /// Whether the haystack is searched line by line.
    pub fn is_by_line(self) -> bool {
        matches!(self, Self::Grep | Self::GrepCaptures | Self::Captures)
    }
}

/// The model's count, and a digest of every offset that was found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    /// As the model defines it.
    pub count: usize,
    digest: u64,
}

impl Answer {
    /// Notes a match or a group, which counts for `weight`.
    #[inline(always)]
    pub fn add(&mut self, weight: usize, start: usize, end: usize) {
        self.count += weight;
        self.digest = self.digest.rotate_left(5).wrapping_add((start as u64) << 32 | end as u64);
    }
}

/// Runs a model on the lines of a haystack, or on the whole as one.
pub type Runner = Box<dyn FnMut(&[&str]) -> Answer>;

/// The body of a [`Runner`] for an engine with the methods of `regex`. `$view` converts a `&str`.
#[macro_export]
macro_rules! run_model {
    ($model:ident, $regex:expr, $texts:expr, $view:path) => {{
        let mut answer = $crate::collection::model::Answer::default();
        for (index, text) in $texts.iter().enumerate() {
            let (_index, text) = (index, $view(*text));
            $crate::run_model!(@$model $regex, text, _index, answer);
        }
        answer
    }};
    (@Count $regex:expr, $text:ident, $index:ident, $answer:ident) => {
        $regex.find_iter($text).for_each(|m| $answer.add(1, m.start(), m.end()))
    };
    (@CountSpans $regex:expr, $text:ident, $index:ident, $answer:ident) => {
        $regex.find_iter($text).for_each(|m| $answer.add(m.len(), m.start(), m.end()))
    };
    (@Grep $regex:expr, $text:ident, $index:ident, $answer:ident) => {
        if $regex.is_match($text) { $answer.add(1, $index, 0) }
    };
    (@Captures $regex:expr, $text:ident, $index:ident, $answer:ident) => {
        if let Some(captures) = $regex.captures($text) {
            captures.iter().flatten().for_each(|m| $answer.add(1, m.start(), m.end()));
        }
    };
    (@$all_captures:ident $regex:expr, $text:ident, $index:ident, $answer:ident) => {
        for captures in $regex.captures_iter($text) {
            captures.iter().flatten().for_each(|m| $answer.add(1, m.start(), m.end()));
        }
    };
}
