//! `tdfa!` structs.

use tdfa::{Partial, TaggedItem};
use tdfa_oracle::derivation::{Derivation, Event};
use tdfa_oracle::expanded::Invocation;
use tdfa_oracle::pike::Offsets;

use super::{describe, haystacks};
use crate::partial::{consistent, cut};
use crate::reference::longest_prefix;
use crate::verdict::{Verdict, about, agree, located};

/// What one match holds for its numbered tags.
#[derive(Debug, Default, PartialEq)]
pub struct Values {
    /// Where the match ends.
    pub end: usize,
    /// The last value of each tag.
    pub tags: Offsets,
    /// With `history`, every value of each tag.
    pub histories: Vec<Offsets>,
    /// With `tagged_string`, the tags in order.
    pub events: Vec<Event>,
}

/// The methods of a `tdfa!` struct, under their own names.
pub struct TagMatcher {
    pub pattern: &'static str,
    pub engine: tdfa::Engine,
    pub is_full_match: fn(&[u8]) -> bool,
    pub match_full: fn(&[u8]) -> Option<Values>,
    pub match_prefix: fn(&[u8]) -> Option<Values>,
    pub match_prefix_partial: fn(&[u8]) -> Partial<Values>,
}

/// Wraps a `tdfa!` struct. The last argument is `offsets`, `history` or `tagged_string`.
#[macro_export]
macro_rules! tag_matcher {
    ($re:ident, $text:ty, $extra:ident) => {{
        use $crate::expanded::Text;
        use $crate::expanded::tag_matcher::{TagMatcher, Values};
        fn read(found: &<$re as tdfa::TagPattern<$text>>::Match<'_>) -> Values {
            let values = Values { end: found.end(), tags: found.tags().to_vec(), ..Values::default() };
            $crate::tag_matcher!(@$extra found values)
        }
        TagMatcher {
            pattern: $re::PATTERN,
            engine: $re::ENGINE,
            is_full_match: |text| $re.is_full_match(<$text>::from_bytes(text)),
            match_full: |text| Some(read(&$re.match_full(<$text>::from_bytes(text))?)),
            match_prefix: |text| Some(read(&$re.match_prefix(<$text>::from_bytes(text))?)),
            match_prefix_partial: |text| match $re.match_prefix_partial(<$text>::from_bytes(text)) {
                tdfa::Partial::Match(found) => tdfa::Partial::Match(read(&found)),
                tdfa::Partial::NeedMore { resume } => tdfa::Partial::NeedMore { resume },
                tdfa::Partial::Never => tdfa::Partial::Never,
            },
        }
    }};
    (@offsets $found:ident $values:ident) => { $values };
    (@history $found:ident $values:ident) => {
        Values { histories: (1..=$found.tag_count()).map(|tag| $found.history(tag).collect()).collect(), ..$values }
    };
    (@tagged_string $found:ident $values:ident) => {
        Values { events: $crate::expanded::tag_matcher::events($found.tagged_string()), ..$values }
    };
}

/// The tags of a tagged string, each at the offset that the symbols before it give.
pub fn events(tagged_string: impl IntoIterator<Item = TaggedItem>) -> Vec<Event> {
    let (mut events, mut at) = (Vec::new(), 0);
    for item in tagged_string {
        match item {
            TaggedItem::Tag(tag) => events.push((tag - 1, Some(at))),
            TaggedItem::Bypassed(tag) => events.push((tag - 1, None)),
            TaggedItem::Char(character) => at += character.len_utf8(),
            TaggedItem::Byte(_) => at += 1,
        }
    }
    events
}

fn expected_values(path: &Derivation, tags: usize, invocation: &Invocation) -> Values {
    let histories: Vec<_> = (0..tags).map(|slot| path.history(slot)).collect();
    let last_values = histories.iter().map(|history| *history.last()?).collect();
    let events = path.events.iter().copied().filter(|event| event.0 < tags).collect();
    Values {
        end: path.end,
        tags: last_values,
        histories: if invocation.has("history") { histories } else { Vec::new() },
        events: if invocation.has("tagged_string") { events } else { Vec::new() },
    }
}

impl TagMatcher {
    /// Checks whole matches and prefixes on short and long inputs.
    pub fn check(&self, invocation: &Invocation) -> Verdict {
        assert_eq!(self.pattern, invocation.pattern, "the build script wrote another pattern");
        let (expr, _) = invocation.origin.as_ref().expect("the expression is random");
        let check_haystack = |haystack: &[u8]| {
            let prefix = longest_prefix(expr, invocation.has("posix"), haystack);
            let whole = prefix.as_ref().filter(|path| path.end == haystack.len());
            let values = |path| expected_values(path, expr.tag_count(), invocation);
            agree("match_prefix", (self.match_prefix)(haystack), prefix.as_ref().map(values))?;
            let cut = cut(haystack, 0, invocation.bytes, haystack.iter().map(|&byte| usize::from(byte)).sum());
            if let Some(found) =
                consistent((self.match_prefix_partial)(&haystack[..cut]), prefix.as_ref().map(|_| 0), cut)?
            {
                agree(&format!("match_prefix_partial, cut at {cut}"), Some(found), prefix.as_ref().map(values))?;
            }
            agree("match_full", (self.match_full)(haystack), whole.map(values))?;
            agree("is_full_match", (self.is_full_match)(haystack), whole.is_some())
        };
        // The oracle recurses for each symbol, and for each level around it.
        let fits = |text: &&Vec<u8>| text.len() * expr.depth() <= 1600;
        let check =
            || haystacks(invocation).iter().filter(fits).try_for_each(|text| located(check_haystack(text), text, 0));
        about(|| describe(invocation, self.engine), check)
    }
}
