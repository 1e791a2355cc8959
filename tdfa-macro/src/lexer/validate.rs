//! Checks the rules against each other.

use crate::derive::{Rule, gathered};
use syn::Error;
use tdfa_core::{Plan, printable};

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
            Some(winners) if winners.is_empty() => {
                "this rule matches nothing\nhelp: check its classes and assertions, or remove it".into()
            }
            Some(winners) => {
                let loses_to_token = !rule.is_literal && winners.iter().any(|&winner| rules[winner].is_literal);
                let winners = winners.iter().map(|&winner| describe(&rules[winner])).collect::<Vec<_>>().join(" or ");
                let cure = match rule.constructor {
                    Some(_) if loses_to_token => {
                        "a token goes before the patterns that would hide it; raise this rule's `priority`, or remove it"
                    }
                    Some(_) => {
                        "on a tie the higher priority wins, then the earlier variant; raise its `priority`, move it earlier, or remove it"
                    }
                    None => "skip rules come last; remove it, or write `skip(\"...\", priority = 1)`",
                };
                format!("this rule can never win: all that it matches is taken by {winners}\nhelp: {cure}")
            }
            None => continue,
        };
        errors.push(Error::new(rule.text.span_at(0), message));
    }
    gathered(errors)
}

fn describe(rule: &Rule<'_>) -> String {
    let pattern = printable(&rule.text.value);
    match &rule.constructor {
        Some(variant) => format!("`{}` (`{pattern}`)", variant.name),
        None => format!("the skip rule `{pattern}`"),
    }
}
