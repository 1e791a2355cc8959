//! Checks the rules against each other, and the fields against the groups.

use super::errors::gathered;
use super::parse::{Count, Field, Variant, WrittenRule};
use crate::names;
use std::rc::Rc;
use syn::Error;
use tdfa_core::plan::{Group, RuleLayout};
use tdfa_core::{History, Plan, printable};

/// The groups that fill a `Vec`, and so need a history.
pub(super) fn histories(
    rules: &[WrittenRule],
    has_alloc: bool,
    group_names: impl FnOnce() -> syn::Result<Vec<String>>,
) -> syn::Result<History> {
    let fields = rules.iter().filter_map(|rule| rule.variant.as_ref()).flat_map(|variant| &variant.fields);
    let lists: Vec<&Field> = fields.filter(|field| field.count == Count::Many).collect();
    match lists.first() {
        None => Ok(History::None),
        Some(first) if !has_alloc => {
            Err(Error::new(first.span, "a `Vec` field needs an allocator\nhelp: enable the feature `alloc` of tdfa"))
        }
        Some(_) => {
            let fills_a_list = |group: &String| lists.iter().any(|field| field.name == names::field_name(group));
            Ok(History::Listed(group_names()?.into_iter().filter(fills_a_list).collect()))
        }
    }
}

/// The group that fills a named field.
pub(super) fn group_of<'a>(field: &Field, rule: &'a RuleLayout) -> Option<&'a Group> {
    let name = field.name.as_ref()?;
    names::fields(&rule.groups).into_iter().find(|(known, _)| known == name).map(|(_, group)| group)
}

pub(super) fn rules(rules: &[WrittenRule], plan: &Plan) -> syn::Result<()> {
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

fn check_field(variant: &Variant, field: &Field, rules: &[&RuleLayout]) -> Option<Error> {
    let name = field.name.as_ref()?;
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

fn describe(rule: &WrittenRule) -> String {
    let pattern = printable(&rule.text.value);
    match &rule.variant {
        Some(variant) => format!("`{}` (`{pattern}`)", variant.name),
        None => format!("the skip rule `{pattern}`"),
    }
}
