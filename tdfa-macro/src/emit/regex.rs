//! The search and the methods of a `regex!` struct.

use super::matcher::{constant, with_scratch};
use super::{Item, haystack_type, needs_buffer, result_name};
use tdfa_core::plan::{Locator, Matcher, Search};
use tdfa_core::{Engine, Notation};

/// The tables and the body of `search`.
fn search(search: &Search, matcher: &Matcher) -> (String, String) {
    if search.anchored {
        let body = "match at { 0 => Some(__tdfa::Span { start: 0, end: attempt::<__MODE>(h, 0, tags, record).ok()?.end }), _ => None }";
        return (String::new(), body.into());
    }
    let mut tables = constant("PREFILTER", "Prefilter", &search.prefilter);
    if let Matcher::Nfa(nfa) = matcher {
        let simulate = with_scratch(nfa, "NFA.search(__MODE == __tdfa::TEST, &PREFILTER, &ALPHABET, h, at, scratch)");
        return (tables, format!("let at = PREFILTER.first_candidate(&ALPHABET, h, at)?; {simulate}"));
    }
    let locate = match &search.locator {
        None => "Some".into(),
        Some(Locator::Tables(table)) => {
            tables += &constant("LOCATOR", "Tables", table);
            "|at| LOCATOR.locate(&ALPHABET, h, at)".into()
        }
        Some(Locator::Nfa(nfa)) => {
            tables += &constant("LOCATOR", "Nfa", &nfa.program);
            format!(
                "|at| Some({}?.start)",
                with_scratch(nfa, "LOCATOR.search(false, &PREFILTER, &ALPHABET, h, at, scratch)")
            )
        }
    };
    (tables, format!("PREFILTER.search(&ALPHABET, h, at, |start| attempt::<__MODE>(h, start, tags, record), {locate})"))
}

pub(super) fn interface(item: &Item) -> String {
    let (name, options, plan) = (&item.head.name, &item.settings.options, &item.plan);
    let (result, haystack) = (result_name(name, Notation::Regex), haystack_type(options));
    let Some(planned) = &plan.search else { unreachable!("the regex notation searches") };
    let (tables, search) = search(planned, &plan.matcher);
    let groups = plan.rules[0].capture_names().len();

    // Finding the match first keeps the text before it out of the buffer.
    let captures = if !planned.anchored && (needs_buffer(plan, options) || plan.engine() == Engine::Nfa) {
        "anchored(haystack, search::<{ __tdfa::FIND }>(__tdfa::bytes(haystack), at, &mut { NO_TAGS }, record)?.start, record)"
    } else {
        "let mut tags = NO_TAGS;
        let span = search::<{ __tdfa::CAPTURES }>(__tdfa::bytes(haystack), at, &mut tags, record)?;
        Some(finish(haystack, span.start, span.end, &tags, record))"
    };
    let with_buffer = if needs_buffer(plan, options) {
        format!(
            "/// `captures` with the memory of `buffer`. Captures that keep it have `recycle`.
            #[must_use]
            pub fn captures_with<'h>(&self, haystack: &'h {haystack}, buffer: &mut __tdfa::Buffer) -> Option<{result}<'h>> {{
                captures(haystack, 0, buffer)
            }}
            /// `captures_at` with the memory of `buffer`. Captures that keep it have `recycle`.
            #[must_use]
            pub fn captures_at_with<'h>(&self, haystack: &'h {haystack}, start: usize, buffer: &mut __tdfa::Buffer) -> Option<{result}<'h>> {{
                captures(haystack, start, buffer)
            }}"
        )
    } else {
        String::new()
    };
    format!(
        "{tables}
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn search<const __MODE: u8>(h: &[u8], at: usize, tags: &mut __Tags, record: &mut __Record) -> Option<__tdfa::Span> {{
            {search}
        }}
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn anchored<'h>(haystack: &'h {haystack}, start: usize, record: &mut __Record) -> Option<{result}<'h>> {{
            let mut tags = NO_TAGS;
            let accept = attempt::<{{ __tdfa::CAPTURES }}>(__tdfa::bytes(haystack), start, &mut tags, record).ok()?;
            Some(finish(haystack, start, accept.end, &tags, record))
        }}
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn captures<'h>(haystack: &'h {haystack}, at: usize, record: &mut __Record) -> Option<{result}<'h>> {{
            {captures}
        }}
        impl __tdfa::Pattern<{haystack}> for {name} {{
            type Captures<'h> = {result}<'h>;
            #[inline]
            fn as_str(&self) -> &str {{ Self::PATTERN }}
            #[inline]
            fn capture_names(&self) -> __tdfa::CaptureNames<'_> {{ {name}::capture_names(self) }}
            #[inline]
            fn is_match_at(&self, haystack: &{haystack}, start: usize) -> bool {{
                search::<{{ __tdfa::TEST }}>(__tdfa::bytes(haystack), start, &mut {{ NO_TAGS }}, &mut __tdfa::Record::empty()).is_some()
            }}
            #[inline]
            fn find_at<'h>(&self, haystack: &'h {haystack}, start: usize) -> Option<__tdfa::Match<'h, {haystack}>> {{
                let span = search::<{{ __tdfa::FIND }}>(__tdfa::bytes(haystack), start, &mut {{ NO_TAGS }}, &mut __tdfa::Record::empty())?;
                Some(__tdfa::Match::new(haystack, span.start, span.end))
            }}
            #[inline]
            fn captures_at<'h>(&self, haystack: &'h {haystack}, start: usize) -> Option<{result}<'h>> {{
                captures(haystack, start, &mut __tdfa::Record::empty())
            }}
            #[inline]
            fn captures_anchored_at<'h>(&self, haystack: &'h {haystack}, start: usize) -> Option<{result}<'h>> {{
                if __tdfa::is_boundary(haystack, start) {{ anchored(haystack, start, &mut __tdfa::Record::empty()) }} else {{ None }}
            }}
        }}
        impl {name} {{
            /// The text of the pattern.
            #[inline]
            #[must_use]
            pub const fn as_str(&self) -> &'static str {{ Self::PATTERN }}
            /// The name of each group, or `None`, starting with the whole match.
            #[inline]
            #[must_use]
            pub fn capture_names(&self) -> __tdfa::CaptureNames<'static> {{ __tdfa::CaptureNames::new(NAMES, {groups}) }}
            __tdfa::pattern_methods!({haystack}, {result}, Self, |_| Self);
            {with_buffer}
        }}"
    )
}
