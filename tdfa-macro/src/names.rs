//! Names in generated code, chosen so that none collides with a name of the user's.

use proc_macro2::{Ident, Span};
use tdfa_core::plan::Group;

/// `name`, with as many underscores after it as make it differ from all that are `taken`.
pub(crate) fn fresh(name: &str, taken: &[String]) -> Ident {
    let mut name = name.to_owned();
    while taken.contains(&name) {
        name.push('_');
    }
    Ident::new(&name, Span::call_site())
}

/// The field for a group of this name, as rustc spells it: in Unicode's normal form C.
pub(crate) fn field_name(group: &str) -> Option<String> {
    let starts = group.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c));
    match group {
        // These cannot be raw identifiers.
        "self" | "Self" | "super" | "crate" | "_" => Some(format!("{group}_")),
        _ if starts && group.chars().all(unicode_ident::is_xid_continue) => {
            Some(Ident::new(group, Span::call_site()).to_string())
        }
        _ => None,
    }
}

/// The groups that have a field, each with its name. Where several groups would have the same field,
/// it goes to the one that is spelled like it, or else to the first.
pub(crate) fn fields(groups: &[Group]) -> Vec<(String, &Group)> {
    let mut fields: Vec<(String, &Group)> = Vec::new();
    for group in groups {
        let Some(field) = group.name.as_deref().and_then(field_name) else { continue };
        match fields.iter_mut().find(|(known, _)| *known == field) {
            Some((_, holder)) if group.name.as_ref() == Some(&field) => *holder = group,
            Some(_) => {}
            None => fields.push((field, group)),
        }
    }
    fields
}
