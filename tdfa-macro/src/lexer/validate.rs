//! Checks the rules against each other, and the fields against the groups.

use super::gathered;
use super::parse::{Count, Field, Rule, Variant};
use crate::input::Settings;
use proc_macro2::Span;
use std::rc::Rc;
use syn::Error;
use tdfa_core::plan::{self, Group};
use tdfa_core::{History, Plan, printable};

/// Asks for the history of each group that fills a `Vec`, and gives the place of the first.
pub(super) fn list_fields(rules: &[Rule], settings: &mut Settings) -> Option<Span> {
    let fields = rules.iter().filter_map(|rule| rule.variant.as_ref()).flat_map(|variant| &variant.fields);
    let lists: Vec<&Field> = fields.filter(|field| field.count == Count::Many).collect();
    settings.options.history = History::Listed(lists.iter().filter_map(|field| field.group.clone()).collect());
    lists.first().map(|field| field.span)
}

pub(super) fn group_of<'a>(field: &Field, rule: &'a plan::Rule) -> Option<&'a Group> {
    rule.groups.iter().find(|group| group.name == field.group)
}

pub(super) fn rules(rules: &[Rule], plan: &Plan) -> syn::Result<()> {
    let mut errors = Vec::new();
    let any_nullable = plan.rules.iter().any(|rule| rule.nullable);
    for (rule, compiled) in rules.iter().zip(&plan.rules) {
        let message = match &compiled.hidden_by {
            _ if compiled.nullable => {
                "this rule matches the empty string\nhelp: make it take at least one character, as with `+` for `*`"
                    .into()
            }
            // Mending an empty rule may uncover what it hides.
            _ if any_nullable => continue,
            Some(winners) if winners.is_empty() => {
                "this rule matches nothing\nhelp: check its classes and assertions, or remove it".into()
            }
            Some(winners) => {
                let winners = winners.iter().map(|&winner| describe(&rules[winner])).collect::<Vec<_>>().join(" or ");
                let cure = if rule.variant.is_some() { "move it earlier, or remove it" } else { "remove it" };
                format!(
                    "this rule can never win: all that it matches is taken by {winners}\nhelp: on a tie the earlier variant wins; {cure}"
                )
            }
            None => continue,
        };
        errors.push(Error::new(rule.text.span_at(0), message));
    }

    let paired: Vec<_> =
        rules.iter().zip(&plan.rules).filter_map(|(rule, compiled)| Some((rule.variant.as_ref()?, compiled))).collect();
    for of_variant in paired.chunk_by(|a, b| Rc::ptr_eq(a.0, b.0)) {
        let compiled: Vec<_> = of_variant.iter().map(|pair| pair.1).collect();
        errors.extend(of_variant[0].0.fields.iter().filter_map(|field| check_field(of_variant[0].0, field, &compiled)));
    }
    gathered(errors)
}

fn check_field(variant: &Variant, field: &Field, rules: &[&plan::Rule]) -> Option<Error> {
    let name = field.group.as_ref()?;
    let groups: Vec<_> = rules.iter().map(|rule| group_of(field, rule)).collect();
    let message = if groups.iter().all(Option::is_none) {
        format!("the field `{name}` has no group\nhelp: add `(?<{name}>...)` to the pattern of `{}`", variant.name)
    } else if field.count == Count::One && groups.iter().any(|group| group.is_none_or(|group| group.optional)) {
        format!("the group `{name}` may be absent from a `{}` token\nhelp: make the field an `Option`", variant.name)
    } else {
        return None;
    };
    Some(Error::new(field.span, message))
}

fn describe(rule: &Rule) -> String {
    let pattern = printable(&rule.text.value);
    match &rule.variant {
        Some(variant) => format!("`{}` (`{pattern}`)", variant.name),
        None => format!("the skip rule `{pattern}`"),
    }
}
