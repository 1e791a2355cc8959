//! The ways into a search, for every engine, and for whole text and text that more may follow alike.

use super::gap::{Doubt, Gap, Scanned};
use super::program::Program;
use super::seeker::Seeker;
use super::state::SearchState;
use super::window::{first_pair, first_position};
use crate::call::{Call, Span, Want};

/// The first match from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn search(program: &Program<'_>, text: &[u8], at: usize, call: &mut Call<'_>, state: &mut SearchState) -> Span {
    match program.alphabet.own.look_arounds.has_counted {
        true => call.with_answers(|call| first_step(program, text, at, call, state)),
        false => first_step(program, text, at, call, state),
    }
}

/// Most calls end here: the prefilter finds nothing, or a match. A pattern has its own copy of this step, in which its program
/// is a constant, and shares the rest.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_step(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, state: &mut SearchState) -> Span {
    let (search, strategy) = (program.unanchored(), &program.unanchored().strategy);
    let mut at = at.max(haystack.len().saturating_sub(strategy.max_tail));
    let end = (haystack.len() + 1).saturating_sub(program.min_length);
    if at >= end {
        return Span::NONE;
    }
    let is_start = match search.prefilters.first() {
        _ if state.rank > 0 || at < state.locates_until || haystack.len() - at >= strategy.long_tail => false,
        Some(point) => {
            let hit = state.scanner.next_hit(point, haystack, first_position(point, haystack, at));
            if hit.saturating_add(point.min_after) > haystack.len() {
                return Span::NONE;
            }
            let is_start = point.lead == point.min_lead && point.min_before == point.max_before;
            at = if is_start { hit + point.lead - point.min_before } else { at };
            if point.is_exact && !call.needs_attempt(false) {
                return call.fill_span(Span { start: at, end: at + program.min_length });
            }
            is_start && (point.lead == 0 || strategy.starts.admits(haystack, at))
        }
        None => {
            at = first_pair(&strategy.starts, haystack, at, end);
            if at == end {
                return Span::NONE;
            }
            true
        }
    };
    let needs_more = strategy.finds_first || state.polls_first(search.prefilters.len(), haystack.len() - at);
    if is_start && !needs_more && !state.choose_locator(strategy, at, call) {
        let attempt = program.attempt(haystack, at, call);
        if attempt.has_matched() {
            return attempt.span(at);
        }
        at += 1;
        state.waste(strategy, haystack.len(), at, strategy.attempt_work);
    }
    shared_search(program, haystack, at, call, state)
}

/// The same for any pattern. If its look-arounds are counted, `call` must have answers.
#[inline(never)]
pub(crate) fn shared_search(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    call: &mut Call<'_>,
    state: &mut SearchState,
) -> Span {
    match program.search {
        None if at == 0 && program.has_room(haystack, 0) => program.attempt(haystack, 0, call).span(0),
        None => Span::NONE,
        Some(search) if search.strategy.finds_first && call.want == Want::Groups => {
            let span =
                shared_search(program, haystack, at, &mut Call { answers: call.answers, ..Call::for_span() }, state);
            if span.has_matched() { program.attempt(haystack, span.start, call).span(span.start) } else { span }
        }
        Some(_) => Seeker::<false> { program, haystack, gap: Gap::NONE, call, state }.run(at).span(),
    }
}

/// The first match from `from` on in a haystack that more text may follow, if no run on the way to it sees the `gap`. The
/// answers of `call` must be open. The `state` may be that of an earlier part of the same text.
#[inline(never)]
pub(crate) fn scan(
    program: &Program<'_>,
    haystack: &[u8],
    from: usize,
    gap: Gap,
    call: &mut Call<'_>,
    state: &mut SearchState,
) -> Scanned {
    state.forget_positions();
    match program.search {
        Some(_) if from >= haystack.len() && program.min_length > 0 || from > haystack.len() => {
            Scanned::Unsure(from, Doubt::Alive)
        }
        Some(_) => Seeker::<true> { program, haystack, gap, call, state }.run(from),
        None if from > 0 => Scanned::Settled(Span::NONE),
        None => gap.attempt(program, haystack, 0, call),
    }
}
