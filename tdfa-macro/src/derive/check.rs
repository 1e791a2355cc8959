//! Checks the fields against the groups.

use super::errors::gathered;
use super::fields::{Count, Field, Source};
use super::rules::{Constructor, Rule};
use crate::input::Settings;
use crate::names;
use std::rc::Rc;
use syn::Error;
use tdfa_core::plan::{Group, RuleLayout};

/// Notes in each rule the repeated groups that fill a `Vec`, and so must keep every value.
pub(crate) fn list_groups(rules: &mut [Rule<'_>], settings: &Settings) -> syn::Result<()> {
    for rule in rules {
        let fields = rule.constructor.iter().flat_map(|constructor| &constructor.fields);
        let lists: Vec<&Field<'_>> = fields.filter(|field| field.count == Count::Many).collect();
        let Some(first) = lists.first() else { continue };
        if settings.options.no_alloc {
            return Err(Error::new(
                first.span,
                "a `Vec` field needs an allocator\nhelp: enable the feature `alloc` of tdfa",
            ));
        }
        // A mistake in the pattern is reported when it is compiled.
        let Ok(groups) = settings.run(tdfa_core::groups, &[&rule.text], first.span) else { continue };
        let listed = lists.iter().flat_map(|field| groups_of(field, &groups[0])).filter(|group| group.repeated);
        rule.text.options.listed = listed.map(|group| group.number).collect();
    }
    Ok(())
}

/// The groups that fill a field. There are several if they share a name.
pub(super) fn groups_of<'a>(field: &Field<'_>, groups: &'a [Group]) -> Vec<&'a Group> {
    match &field.source {
        Source::Whole => Vec::new(),
        Source::Number(number) => groups.iter().filter(|group| group.number == *number).collect(),
        Source::Name(name) => {
            let first = names::fields(groups).into_iter().find(|(known, _)| known == name);
            groups.iter().filter(|group| first.as_ref().is_some_and(|(_, first)| first.name == group.name)).collect()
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
    let groups: Vec<_> = rules.iter().map(|rule| groups_of(field, &rule.groups)).collect();
    let may_be_absent = |groups: &Vec<&Group>| match groups[..] {
        [only] => only.optional,
        _ => groups.iter().all(|group| group.all_optional),
    };
    field.has_no_group.set(groups.iter().all(Vec::is_empty));
    let message = if field.has_default {
        return None;
    } else if field.has_no_group.get() {
        format!("the field `{label}` has no group\nhelp: {cure}\nhelp: a field with `#[tdfa(default)]` needs none")
    } else if field.count == Count::One && groups.iter().any(may_be_absent) {
        format!(
            "the group `{name}` may be absent from a match of `{owner}`\nhelp: make the field an `Option`, or add `#[tdfa(default)]`"
        )
    } else {
        return None;
    };
    Some(Error::new(field.span, message))
}
