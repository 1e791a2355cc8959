//! Checks the fields against the groups.

use super::errors::gathered;
use super::fields::{Count, Field, Source};
use super::rules::{Constructor, Rule};
use super::target::Target;
use crate::input::{Settings, Warning};
use crate::names;
use proc_macro2::TokenStream;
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

/// A rule, and what it has compiled to.
type Compiled<'a> = (&'a Rule<'a>, &'a RuleLayout);

/// Checks each field against the `layouts` of all the rules that fill it, and gives any warnings as items.
pub(crate) fn check_fields(target: &Target, rules: &[Rule<'_>], layouts: &[&RuleLayout]) -> syn::Result<TokenStream> {
    let mut filled: Vec<(&Rc<Constructor<'_>>, Vec<Compiled<'_>>)> = Vec::new();
    for (rule, &layout) in rules.iter().zip(layouts) {
        let Some(constructor) = rule.constructor.as_ref().filter(|constructor| !constructor.fields.is_empty()) else {
            continue;
        };
        match filled.iter_mut().find(|(known, _)| Rc::ptr_eq(known, constructor)) {
            Some((_, rules)) => rules.push((rule, layout)),
            None => filled.push((constructor, vec![(rule, layout)])),
        }
    }
    let (mut errors, mut warnings) = (Vec::new(), TokenStream::new());
    for (constructor, rules) in &filled {
        for field in &constructor.fields {
            let stray = rules.iter().find_map(|&rule| stray_group(constructor, field, rule));
            if let Some(error) = check_field(constructor, field, rules) {
                let help = stray.map(|stray| format!("\nhelp: {stray}")).unwrap_or_default();
                errors.push(Error::new(field.span, error + &help));
            } else if let Some(stray) = stray {
                let message = format!(
                    "a pattern of `{}` has no group for the field `{}`\nhelp: {stray}\nhelp: if not, remove the group's name",
                    constructor.name,
                    field.label()
                );
                let warning = Warning { name: "GROUP_WITHOUT_FIELD", message, span: field.span };
                warnings.extend(target.warning(&warning, rules[0].0, field.attributes));
            }
        }
    }
    gathered(errors).map(|()| warnings)
}

/// If a rule has no group for `field`, and a named one that fills no field, the advice to join the two.
fn stray_group(constructor: &Constructor<'_>, field: &Field<'_>, (rule, layout): Compiled<'_>) -> Option<String> {
    if rule.callback.is_some() || field.source == Source::Whole || !groups_of(field, &layout.groups).is_empty() {
        return None;
    }
    let taken: Vec<_> = constructor.fields.iter().flat_map(|field| groups_of(field, &layout.groups)).collect();
    let mut strays = layout.groups.iter().filter(|group| taken.iter().all(|taken| taken.number != group.number));
    let (name, number) = strays.find_map(|group| Some((group.name.as_ref()?, group.number)))?;
    let cure = match &field.source {
        Source::Name(wanted) => format!("name it `{wanted}`"),
        _ => format!("write `#[tdfa(group = {number})]` on the field"),
    };
    Some(format!("the group `{name}` fills no field; if it is meant for this one, {cure}"))
}

/// The message of the error, if `field` can be left without a value.
fn check_field(constructor: &Constructor<'_>, field: &Field<'_>, rules: &[Compiled<'_>]) -> Option<String> {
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
    let groups: Vec<_> = rules.iter().map(|(_, layout)| groups_of(field, &layout.groups)).collect();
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
    Some(message)
}
