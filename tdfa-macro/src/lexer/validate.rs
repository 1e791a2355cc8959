//! Checks the rules against each other.

use crate::derive::{Rule, gathered, never_wins};
use syn::Error;
use tdfa_core::Plan;

/// That no rule is empty and, if they `must_win`, that each does somewhere.
pub(super) fn rules(rules: &[Rule<'_>], plan: &Plan, must_win: bool) -> syn::Result<()> {
    let mut errors = Vec::new();
    let any_nullable = plan.rules.iter().any(|rule| rule.nullable);
    for (rule, compiled) in rules.iter().zip(&plan.rules) {
        let message = match &compiled.hidden_by {
            _ if compiled.nullable => {
                "this rule matches the empty string\nhelp: make it take at least one character, as with `+` for `*`; no token is empty"
                    .into()
            }
            // Mending an empty rule may uncover what it hides.
            _ if any_nullable || !must_win => continue,
            Some(winners) => {
                let loses_to_token = !rule.is_literal && winners.iter().any(|&winner| rules[winner].is_literal);
                let cure = match rule.constructor {
                    Some(_) if loses_to_token => {
                        "a token goes before the patterns that would hide it; raise this rule's `priority`, or remove it"
                    }
                    Some(_) => {
                        "on a tie the higher priority wins, then the earlier variant; raise its `priority`, move it earlier, or remove it"
                    }
                    None => "skip rules come last; remove it, or write `skip(\"...\", priority = 1)`",
                };
                never_wins(rules, winners, cure)
            }
            None => continue,
        };
        errors.push(Error::new(rule.text.span_at(0), message));
    }
    gathered(errors)
}
