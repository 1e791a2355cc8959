//! The methods of a `tdfa!` struct.

use super::matcher::needs_buffer;
use super::{Item, haystack_type, result_name};
use tdfa_core::Notation;

pub(super) fn interface(item: &Item) -> String {
    let (name, options) = (&item.head.name, &item.settings.options);
    let (result, haystack, tags) =
        (result_name(name, Notation::Tags), haystack_type(options), item.plan.rules[0].numbered_tags);
    let with_buffer = if needs_buffer(&item.plan, options) {
        format!(
            "/// `match_prefix` with the memory of `buffer`. A match that keeps it has `recycle`.
            #[must_use]
            pub fn match_prefix_with<'h>(&self, input: &'h {haystack}, buffer: &mut __tdfa::Buffer) -> Option<{result}<'h>> {{
                prefix(input, 0, buffer)
            }}
            /// `match_full` with the memory of `buffer`. A match that keeps it has `recycle`.
            #[must_use]
            pub fn match_full_with<'h>(&self, input: &'h {haystack}, buffer: &mut __tdfa::Buffer) -> Option<{result}<'h>> {{
                prefix(input, input.len(), buffer)
            }}"
        )
    } else {
        String::new()
    };
    format!(
        "#[cfg_attr(not(debug_assertions), inline(always))]
        fn prefix<'h>(input: &'h {haystack}, at_least: usize, record: &mut __Record) -> Option<{result}<'h>> {{
            let mut tags = NO_TAGS;
            match attempt::<{{ __tdfa::CAPTURES }}>(__tdfa::bytes(input), 0, &mut tags, record) {{
                __tdfa::prelude::Ok(accept) if accept.end >= at_least => Some(finish(input, 0, accept.end, &tags, record)),
                _ => None,
            }}
        }}
        impl __tdfa::TagPattern<{haystack}> for {name} {{
            type Match<'h> = {result}<'h>;
            #[inline]
            fn match_prefix<'h>(&self, input: &'h {haystack}) -> Option<{result}<'h>> {{
                prefix(input, 0, &mut __tdfa::Record::empty())
            }}
            #[inline]
            fn is_full_match(&self, input: &{haystack}) -> bool {{
                let found = attempt::<{{ __tdfa::FIND }}>(__tdfa::bytes(input), 0, &mut {{ NO_TAGS }}, &mut __tdfa::Record::empty());
                found.is_ok_and(|accept| accept.end == input.len())
            }}
        }}
        impl {name} {{
            __tdfa::tag_pattern_methods!({haystack}, {result});
            {with_buffer}
        }}
        impl {result}<'_> {{
            /// The offset of each numbered tag in order, or `None` where it was bypassed.
            #[inline]
            #[must_use]
            pub fn tags(&self) -> [Option<usize>; {tags}] {{ self.__view.to_array() }}
        }}"
    )
}
