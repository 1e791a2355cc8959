//! `regex!` structs.

use std::ops::Range;

use tdfa::Partial;
use tdfa_oracle::derivation::{Derivation, Event};
use tdfa_oracle::expanded::Invocation;
use tdfa_oracle::pike::Offsets;

use super::describe;
use crate::partial::{Matches, Parts, consistent, cut, streamed};
use crate::reference::{RegexOracle, trimmed};
use crate::verdict::{Verdict, about, agree, located};

/// What one set of captures holds.
#[derive(Debug, Default, PartialEq)]
pub struct Groups {
    /// Two offsets for each group.
    pub offsets: Offsets,
    /// With `history`, each group and each of its iterations.
    pub iterations: Vec<(usize, Range<usize>)>,
    /// With `tree`, the opening and closing of each node.
    pub tree: Vec<Event>,
}

/// A method that takes a haystack and an offset.
type MethodAt<T> = fn(&[u8], usize) -> T;

/// A pattern as one type, so that the code of a stream is compiled once.
pub trait Erased {
    /// All that a stream over `reader` gives.
    fn streamed(&self, reader: Parts<'_>) -> Matches;
}

impl Erased for tdfa::Regex {
    fn streamed(&self, reader: Parts<'_>) -> Matches {
        streamed(self, reader)
    }
}

impl Erased for tdfa::bytes::Regex {
    fn streamed(&self, reader: Parts<'_>) -> Matches {
        streamed(self, reader)
    }
}

/// The methods of a `regex!` struct, under their own names.
pub struct Searcher {
    pub pattern: &'static str,
    pub engine: tdfa::Engine,
    /// Not a method: `find`, by the prefilter or the locator that a turn picks.
    pub find_by_turn: MethodAt<Option<Range<usize>>>,
    pub is_match_at: MethodAt<bool>,
    pub find_at: MethodAt<Option<Range<usize>>>,
    pub captures_at: MethodAt<Option<Groups>>,
    pub captures_anchored_at: MethodAt<Option<Groups>>,
    pub captures_partial_at: MethodAt<Partial<Groups>>,
    pub captures_iter: fn(&[u8], &mut Vec<Groups>),
    pub erase: fn() -> Box<dyn Erased>,
}

/// Wraps a `regex!` struct. `$extra` is `offsets`, `history` or `tree`.
#[macro_export]
macro_rules! searcher {
    ($re:ident, $text:ty, $extra:ident) => {{
        use $crate::expanded::Text;
        use $crate::expanded::searcher::{Groups, Searcher, offsets};
        fn read(captures: <$re as tdfa::Pattern<$text>>::Captures<'_>) -> Groups {
            $crate::searcher!(@$extra captures)
        }
        Searcher {
            pattern: $re::PATTERN,
            engine: $re::ENGINE,
            find_by_turn: |text, turn| {
                let state = &mut $crate::states::state_for(tdfa::Pattern::__outline(&$re), turn);
                let span = tdfa::Pattern::__search(&$re, text, 0, &mut tdfa::__private::Call::for_span(), state);
                span.has_matched().then_some(span.start..span.end)
            },
            is_match_at: |text, at| $re.is_match_at(<$text>::from_bytes(text), at),
            find_at: |text, at| Some($re.find_at(<$text>::from_bytes(text), at)?.range()),
            captures_at: |text, at| Some(read($re.captures_at(<$text>::from_bytes(text), at)?)),
            captures_anchored_at: |text, at| Some(read($re.captures_anchored_at(<$text>::from_bytes(text), at)?)),
            captures_partial_at: |text, at| match $re.captures_partial_at(<$text>::from_bytes(text), at) {
                tdfa::Partial::Match(captures) => tdfa::Partial::Match(read(captures)),
                tdfa::Partial::NeedMore { resume } => tdfa::Partial::NeedMore { resume },
                tdfa::Partial::Never => tdfa::Partial::Never,
            },
            captures_iter: |text, all| {
                for captures in $re.captures_iter(<$text>::from_bytes(text)) {
                    all.push(read(captures));
                }
            },
            erase: || Box::new($re.erase()),
        }
    }};
    (@offsets $captures:ident) => { offsets(&$captures) };
    (@history $captures:ident) => {{
        let mut groups = offsets(&$captures);
        for group in 1..$captures.len() {
            groups.iterations.extend($captures.history(group).map(|m| (group, m.range())));
        }
        groups
    }};
    (@tree $captures:ident) => {{
        let mut groups = offsets(&$captures);
        $crate::expanded::searcher::flatten($captures.tree(), &mut groups.tree);
        groups
    }};
}

/// Reads the offsets.
pub fn offsets<H: tdfa::Haystack + ?Sized>(captures: &tdfa::Captures<H>) -> Groups {
    let offsets = captures.iter().flat_map(|group| [group.map(|m| m.start()), group.map(|m| m.end())]);
    Groups { offsets: trimmed(offsets.collect()), ..Groups::default() }
}

/// Appends the opening and closing of `node` and of each node inside it.
pub fn flatten<H: tdfa::Haystack + ?Sized>(node: tdfa::Node<H>, events: &mut Vec<Event>) {
    events.push((2 * node.group(), Some(node.range().start)));
    node.children().for_each(|child| flatten(child, events));
    events.push((2 * node.group() + 1, Some(node.range().end)));
}

/// What the captures of `path` hold, with or without a history and a tree.
pub fn expected_groups(path: &Derivation, history: bool, tree: bool) -> Groups {
    let slots = path.events.iter().map(|event| event.0 + 1).max().expect("group 0 is there");
    let mut groups = Groups { offsets: trimmed(path.offsets(slots)), ..Groups::default() };
    if history {
        let of_group = |group| path.iterations(group).into_iter().map(move |range| (group, range));
        groups.iterations = (1..slots / 2).flat_map(of_group).collect();
    }
    if tree {
        groups.tree = path.events.iter().copied().filter(|event| event.1.is_some()).collect();
    }
    groups
}

impl Searcher {
    /// Checks every capture of every match, in memory and in a stream, and each method at the start and at one more offset.
    pub fn check(&self, invocation: &Invocation, haystacks: &[Vec<u8>]) -> Verdict {
        assert_eq!(self.pattern, invocation.pattern, "the build script wrote another pattern");
        let oracle = match &invocation.origin {
            Some((expr, _)) if invocation.has("posix") => RegexOracle::posix(expr, invocation.bytes),
            _ => RegexOracle::pike(self.pattern, invocation.bytes),
        };
        let groups = |path: &Derivation| expected_groups(path, invocation.has("history"), invocation.has("tree"));
        let check_at = |haystack: &[u8], at| {
            let path = oracle.find(haystack, at, false);
            agree("is_match_at", (self.is_match_at)(haystack, at), path.is_some())?;
            agree("find_at", (self.find_at)(haystack, at), path.as_ref().map(|path| path.start..path.end))?;
            agree("captures_at", (self.captures_at)(haystack, at), path.as_ref().map(groups))?;
            let cut = cut(haystack, at, invocation.bytes, haystack.len() + at);
            let answer = (self.captures_partial_at)(&haystack[..cut], at);
            if let Some(found) = consistent(answer, path.as_ref().map(|path| path.start), cut)? {
                agree(&format!("captures_partial_at, cut at {cut}"), Some(found), path.as_ref().map(groups))?;
            }
            let anchored = oracle.find(haystack, at, true);
            agree("captures_anchored_at", (self.captures_anchored_at)(haystack, at), anchored.as_ref().map(groups))
        };
        let erased = (self.erase)();
        let check_haystack = |(i, haystack): (usize, &Vec<u8>)| {
            for at in [0, i % (haystack.len() + 1)] {
                located(check_at(haystack, at), haystack, at)?;
            }
            let expected: Vec<_> = oracle.find_all(haystack).iter().map(groups).collect();
            let first = expected.first().map(|groups| groups.offsets[0].unwrap()..groups.offsets[1].unwrap());
            located(agree(&format!("find, on turn {i}"), (self.find_by_turn)(haystack, i), first), haystack, 0)?;
            let length = [1, 1, 2, 7, 40][i % 5];
            let flat = |groups: Vec<Option<(usize, usize)>>| {
                trimmed(groups.into_iter().flat_map(|span| <[_; 2]>::from(span.unzip())).collect())
            };
            let found: Vec<_> = erased.streamed(Parts::new(haystack, vec![length])).into_iter().map(flat).collect();
            let offsets = expected.iter().map(|groups| groups.offsets.clone()).collect();
            located(agree(&format!("stream, {length} bytes a read"), found, offsets), haystack, 0)?;
            located(agree("captures_iter", self.all_captures(haystack), expected), haystack, 0)
        };
        about(|| describe(invocation, self.engine), || haystacks.iter().enumerate().try_for_each(check_haystack))
    }

    /// The captures of every match.
    pub fn all_captures(&self, haystack: &[u8]) -> Vec<Groups> {
        let mut all = Vec::new();
        (self.captures_iter)(haystack, &mut all);
        all
    }
}
