//! Checks the fields against the groups.

use super::errors::gathered;
use super::fields::{Count, Field, Source};
use super::rules::{Constructor, Rule};
use crate::names;
use std::rc::Rc;
use syn::Error;
use tdfa_core::History;
use tdfa_core::plan::{Group, RuleLayout};

/// The groups that fill a `Vec`, and so need a history.
pub(crate) fn histories(
    rules: &[Rule<'_>],
    has_alloc: bool,
    group_names: impl FnOnce() -> syn::Result<Vec<String>>,
) -> syn::Result<History> {
    let fields = rules.iter().filter_map(|rule| rule.constructor.as_ref()).flat_map(|constructor| &constructor.fields);
    let lists: Vec<&Field<'_>> = fields.filter(|field| field.count == Count::Many).collect();
    match lists.first() {
        None => Ok(History::None),
        Some(first) if !has_alloc => {
            Err(Error::new(first.span, "a `Vec` field needs an allocator\nhelp: enable the feature `alloc` of tdfa"))
        }
        Some(_) => {
            let fills_a_list = |group: &String| {
                names::field_name(group)
                    .map(Source::Name)
                    .is_some_and(|name| lists.iter().any(|field| field.source == name))
            };
            let numbers = lists.iter().filter_map(|field| field.source.number()).map(|number| number.to_string());
            Ok(History::Listed(group_names()?.into_iter().filter(fills_a_list).chain(numbers).collect()))
        }
    }
}

/// The group that fills a field, unless the whole match does.
pub(super) fn group_of<'a>(field: &Field<'_>, rule: &'a RuleLayout) -> Option<&'a Group> {
    match &field.source {
        Source::Whole => None,
        Source::Number(number) => rule.groups.iter().find(|group| group.number == *number),
        Source::Name(name) => {
            names::fields(&rule.groups).into_iter().find(|(known, _)| known == name).map(|(_, group)| group)
        }
    }
}

/// Checks each field against the `layouts` of all the rules that fill it.
pub(crate) fn check_fields(rules: &[Rule<'_>], layouts: &[&RuleLayout]) -> syn::Result<()> {
    let mut filled: Vec<(&Rc<Constructor<'_>>, Vec<&RuleLayout>)> = Vec::new();
    for (rule, &layout) in rules.iter().zip(layouts) {
        let Some(constructor) = rule.constructor.as_ref().filter(|constructor| !constructor.fields.is_empty()) else {
            continue;
        };
        match filled.iter_mut().find(|(known, _)| Rc::ptr_eq(known, constructor)) {
            Some((_, layouts)) => layouts.push(layout),
            None => filled.push((constructor, vec![layout])),
        }
    }
    gathered(filled.iter().flat_map(|(constructor, layouts)| {
        constructor.fields.iter().filter_map(|field| check_field(constructor, field, layouts))
    }))
}

fn check_field(constructor: &Constructor<'_>, field: &Field<'_>, rules: &[&RuleLayout]) -> Option<Error> {
    let (label, owner) = (field.label(), constructor.name);
    let (name, cure) = match &field.source {
        Source::Whole => return None,
        Source::Name(name) => (name.clone(), format!("add `(?<{name}>...)` to the pattern of `{owner}`")),
        Source::Number(number) => (
            number.to_string(),
            format!(
                "it takes group {number}; add that to the pattern of `{owner}`, or choose another with `#[tdfa(group = ...)]`"
            ),
        ),
    };
    let groups: Vec<_> = rules.iter().map(|rule| group_of(field, rule)).collect();
    let message = if groups.iter().all(Option::is_none) {
        format!("the field `{label}` has no group\nhelp: {cure}")
    } else if field.count == Count::One && groups.iter().any(|group| group.is_none_or(|group| group.optional)) {
        format!("the group `{name}` may be absent from a match of `{owner}`\nhelp: make the field an `Option`")
    } else {
        return None;
    };
    Some(Error::new(field.span, message))
}
