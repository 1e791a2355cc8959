//! The items by which the runtime reaches a matcher. They name only the interpreters that the plan needs, so a
//! program links no others.

use super::literal::{bytes, list};
use super::role::Role;
use tdfa_core::Plan;
use tdfa_core::plan::{Locator, Search};

pub(super) fn items(plan: &Plan, role: Role) -> String {
    let mut text = String::new();
    if !plan.nfa.is_empty() {
        text += &format!("const NFA: &[u8] = {};", bytes(&plan.nfa));
    }
    if plan.runs_nfa() {
        text += &match plan.cache_bytes {
            0 => "static TNFA: rt::NfaEngine<'static> = rt::NfaEngine::simulated(ALPHABET, NFA);".into(),
            limit => format!(
                "static CACHES: rt::Caches = rt::Caches::new();
                static TNFA: rt::NfaEngine<'static> = rt::NfaEngine::cached(ALPHABET, NFA, &CACHES, {limit});"
            ),
        };
    }
    if role == Role::Parse {
        return text;
    }
    let (min_length, max_haystack) = (bound(plan.min_length), bound(plan.max_haystack));
    let program = |search: &str| {
        format!(
            "rt::Program {{
                alphabet: ALPHABET,
                matcher: rt::Matcher::Generated(attempt),
                min_length: {min_length},
                max_haystack: {max_haystack},
                search: {search},
            }}"
        )
    };
    let parameters = "h: &[u8], at: usize, call: &mut rt::Call<'_>, state: &mut rt::SearchState";
    let (program, search) = match &plan.search {
        None => {
            // Most lines fail an anchored pattern in their first bytes, sooner than a call returns.
            let admits = |table: &Vec<u8>| format!("&& const {{ &rt::Starts::read({}) }}.admits(h, 0)", bytes(table));
            let admits = plan.anchor.as_ref().map(admits).unwrap_or_default();
            let search = format!(
                "#[inline(always)] pub fn search({parameters}) -> rt::Span {{
                    let _ = state;
                    let is_possible = at == 0 && rt::has_length::<{min_length}, {{ {max_haystack} }}>(h) {admits};
                    if is_possible {{ attempt(h, 0, call).span(0) }} else {{ rt::Span::NONE }}
                }}"
            );
            (program("None"), search)
        }
        Some(search) => {
            let program = program(&format!("Some(&{})", search_value(search)));
            text += &format!("static PROGRAM: rt::Program<'static> = {program};");
            (
                "PROGRAM".into(),
                format!("pub fn search({parameters}) -> rt::Span {{ rt::search(&PROGRAM, h, at, call, state) }}"),
            )
        }
    };
    if role == Role::Regex {
        text += &search;
    }
    text + &format!(
        "#[inline]
        pub fn outline() -> rt::Outline<'static> {{
            rt::Outline {{ program: &{program}, nfa: NFA, reach: const {{ &rt::Reach::read({}) }}, advance: rt::advance_watch }}
        }}",
        bytes(&plan.reach.table())
    )
}

fn search_value(search: &Search) -> String {
    let prefilter = |table: &Vec<u8>| format!("rt::Prefilter::read({})", bytes(table));
    let (strategy, prefilters) = (bytes(&search.strategy), list(search.prefilters.iter().map(prefilter)));
    let read_back = if search.reads_back { "Some(rt::read_back)" } else { "None" };
    let locator = match &search.locator {
        Locator::None => "None".into(),
        Locator::Dfas(table) => {
            format!("Some(&rt::DfaLocator {{ alphabet: ALPHABET, dfas: rt::Dfas::read({}) }})", bytes(table))
        }
        Locator::Nfa => "Some(&TNFA)".into(),
    };
    format!(
        "rt::Search {{
            strategy: rt::Strategy::read({strategy}),
            prefilters: &[{prefilters}],
            read_back: {read_back},
            locator: {locator},
        }}"
    )
}

/// The target's pointers may be shorter than ours, and no haystack is that long anyway.
fn bound(length: usize) -> String {
    u32::try_from(length).map_or("usize::MAX".into(), |length| length.to_string())
}
