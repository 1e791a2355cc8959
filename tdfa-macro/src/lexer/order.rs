//! The order in which rules win a tie.

use crate::derive::Rule;
use crate::input::Settings;
use proc_macro2::Span;
use std::cmp::Reverse;

fn priority(rule: &Rule<'_>) -> Reverse<u32> {
    Reverse(rule.priority.map_or(0, |(priority, _)| priority))
}

/// The rules by priority and then as written, except that a token goes before the patterns that would hide it.
pub(super) fn by_precedence<'a>(
    mut rules: Vec<Rule<'a>>,
    settings: &Settings,
    whole: Span,
) -> syn::Result<Vec<Rule<'a>>> {
    if settings.like_logos {
        compute_priorities(&mut rules, settings, whole)?;
    }
    rules.sort_by_key(priority);
    let (mut tokens, mut last_pattern) = (Vec::new(), None);
    for (index, rule) in rules.iter().enumerate() {
        if !rule.is_literal {
            last_pattern = Some(priority(rule));
        } else if last_pattern == Some(priority(rule)) {
            tokens.push(index);
        }
    }
    if tokens.is_empty() {
        return Ok(rules);
    }
    let patterns: Vec<_> = rules.iter().map(|rule| &rule.text).collect();
    let winners =
        settings.run(|patterns, options| tdfa_core::token_winners(patterns, options, &tokens), &patterns, whole)?;

    let mut goes_first = vec![false; rules.len()];
    for (&token, winners) in tokens.iter().zip(&winners).rev() {
        let rivals = || winners.iter().copied().filter(|&winner| priority(&rules[winner]) == priority(&rules[token]));
        // A keyword in any case is hidden if it is in one of them, as it is in lower case by `[a-z]+`.
        let is_hidden = rules[token].ignores_case || !winners.contains(&token);
        goes_first[token] |= is_hidden && rivals().any(|winner| !rules[winner].is_literal);
        if goes_first[token] {
            // Among themselves, tokens keep their order.
            rivals().filter(|&winner| rules[winner].is_literal).for_each(|winner| goes_first[winner] = true);
        }
    }
    let mut ranked: Vec<_> = rules.into_iter().zip(goes_first).collect();
    ranked.sort_by_key(|(rule, goes_first)| (priority(rule), !goes_first));
    Ok(ranked.into_iter().map(|(rule, _)| rule).collect())
}

/// Gives each rule that has no priority the one that logos would: two for each byte of a token, or for each symbol
/// that a pattern must match.
fn compute_priorities(rules: &mut [Rule<'_>], settings: &Settings, whole: Span) -> syn::Result<()> {
    let lengths =
        settings.run(tdfa_core::least_lengths, &rules.iter().map(|rule| &rule.text).collect::<Vec<_>>(), whole)?;
    for (rule, symbols) in rules.iter_mut().zip(lengths) {
        let length = u32::try_from(if rule.is_literal { rule.text.verbatim_len } else { symbols }).unwrap_or(u32::MAX);
        rule.priority.get_or_insert((length.saturating_mul(2), whole));
    }
    Ok(())
}
