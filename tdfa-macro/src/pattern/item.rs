//! A compiled `tdfa!` or `regex!`, with the names that its expansion uses.

use crate::input::{Call, Head, Settings, Text};
use crate::{matcher, names};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;
use syn::ext::IdentExt;
use tdfa_core::plan::RuleLayout;
use tdfa_core::{Notation, Options, Plan};

pub(super) struct Item {
    pub head: Head,
    pub pattern: String,
    pub options: Options,
    pub plan: Plan,
    /// The path of `tdfa::__private`.
    pub runtime: TokenStream,
    /// The value of the option `crate`, which only the derives need.
    pub crate_path: Option<syn::Path>,
    /// `str` or `[u8]`.
    pub haystack: TokenStream,
    /// The type that `erase` gives.
    pub erased: TokenStream,
    /// The type of its matches.
    pub result: Ident,
    /// The module of its matcher.
    pub module: Ident,
    /// The result's private field for the offsets.
    pub view_field: Ident,
    /// The result's private field for its buffer.
    pub record_field: Ident,
}

/// The name of the type of a pattern's matches.
pub(super) fn result_name(pattern: &Ident, notation: Notation) -> Ident {
    let suffix = if notation == Notation::Tags { "Match" } else { "Captures" };
    format_ident!("{}{}", pattern, suffix, span = Span::call_site())
}

impl Item {
    pub fn new(call: &Call, head: Head, text: Text, settings: Settings, plan: Plan) -> Self {
        let runtime = call.runtime();
        let groups: Vec<String> = plan.rules[0].groups.iter().filter_map(|group| group.name.clone()).collect();
        Self {
            haystack: matcher::haystack_type(&runtime, &settings.options),
            erased: matcher::erased_type(&call.facade, &settings.options),
            result: result_name(&head.name, settings.options.notation),
            module: names::fresh("__tdfa", &[head.name.unraw().to_string()]),
            view_field: names::fresh("__view", &groups),
            record_field: names::fresh("__record", &groups),
            head,
            pattern: text.value,
            crate_path: settings.crate_path,
            options: settings.options,
            plan,
            runtime,
        }
    }

    pub fn rule(&self) -> &RuleLayout {
        &self.plan.rules[0]
    }

    pub fn has_tags(&self) -> bool {
        self.options.notation == Notation::Tags
    }

    /// The names of the groups as the runtime keeps them, with commas between.
    pub fn group_names(&self) -> String {
        if !self.has_tags() {
            return matcher::capture_names(&self.plan);
        }
        self.rule().groups.iter().map(|group| group.name.as_deref().unwrap_or_default()).collect::<Vec<_>>().join(",")
    }
}
