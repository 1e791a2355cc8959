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
    let is_possible = format!("at == 0 && rt::has_length::<{min_length}, {{ {max_haystack} }}>(h)");
    let (program, search) = match &plan.search {
        None => {
            (program("None"), format!("if {is_possible} {{ attempt(h, 0, call).span(0) }} else {{ rt::Span::NONE }}"))
        }
        Some(search) => {
            let program = program(&format!("Some(&{})", search_value(search)));
            text += &format!(
                "const STARTS: rt::Starts<'static> = rt::Starts::read({});
                static LEDGER: rt::Ledger = rt::Ledger::new();
                static PROGRAM: rt::Program<'static> = {program};",
                bytes(&search.starts)
            );
            // Most lines fail an anchored pattern in their first bytes, sooner than a call returns.
            let guarded =
                format!("if {is_possible} && STARTS.admits(h, 0) {{ routed(h, 0, call) }} else {{ rt::Span::NONE }}");
            text += "fn routed(h: &[u8], at: usize, call: &mut rt::Call<'_>) -> rt::Span { rt::search(&PROGRAM, h, at, call) }";
            ("PROGRAM".into(), if search.is_anchored { guarded } else { "routed(h, at, call)".into() })
        }
    };
    if role == Role::Regex {
        text += &format!(
            "#[inline(always)] pub fn search(h: &[u8], at: usize, call: &mut rt::Call<'_>) -> rt::Span {{ {search} }}"
        );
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
    let points = list(search.points.iter().map(|point| format!("rt::Point::read({})", bytes(point))));
    let read_back = if search.reads_back { "Some(rt::read_back)" } else { "None" };
    let locator = match &search.locator {
        Locator::None => "None".into(),
        Locator::Dfas(table) => {
            format!("Some(&rt::DfaLocator {{ alphabet: ALPHABET, dfas: rt::Dfas::read({}) }})", bytes(table))
        }
        Locator::Nfa => "Some(&TNFA)".into(),
    };
    format!(
        "rt::Search {{ starts: STARTS, points: &[{points}], read_back: {read_back}, locator: {locator}, ledger: &LEDGER }}"
    )
}

/// The target's pointers may be shorter than ours, and no haystack is that long anyway.
fn bound(length: usize) -> String {
    u32::try_from(length).map_or("usize::MAX".into(), |length| length.to_string())
}
