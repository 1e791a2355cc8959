//! The type of a pattern's matches, with the named groups as fields.

use super::literal::{list, string};
use super::matcher::keeps_buffer;
use super::{Item, haystack_type, result_name, tokens};
use proc_macro2::TokenStream;
use quote::quote;
use tdfa_core::Notation;
use tdfa_core::plan::{Group, Rule, Source};

/// The value of a slot, given `start`, `end`, `tags` and `record`.
pub(crate) fn slot_value(rule: &Rule, slot: usize) -> String {
    match rule.sources[slot] {
        Source::Nil => "__tdfa::NIL".into(),
        Source::Start(0) => "start".into(),
        Source::Start(distance) => format!("start + {distance}"),
        Source::End(0) => "end".into(),
        Source::End(distance) => format!("end - {distance}"),
        Source::Tag { tag, behind: 0 } => format!("tags[{tag}]"),
        Source::Tag { tag, behind } if rule.is_optional(slot) => format!("__tdfa::behind(tags[{tag}], {behind})"),
        Source::Tag { tag, behind } => format!("tags[{tag}] - {behind}"),
        Source::History(tag) => format!("record.unroll({slot}, tags[{tag}])"),
    }
}

/// The groups that have fields, each with its identifier.
fn fields(rule: &Rule) -> Vec<(String, &Group)> {
    let taken = |name: &str| rule.groups.iter().any(|group| group.name.as_deref() == Some(name));
    let identifier = |name: &str| match name {
        // These cannot be raw identifiers.
        "self" | "Self" | "super" | "crate" | "_" => Some(format!("{name}_")).filter(|name| !taken(name)),
        "__view" | "__record" => None,
        _ => {
            let starts = name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c));
            (starts && name.chars().all(unicode_ident::is_xid_continue)).then(|| format!("r#{name}"))
        }
    };
    rule.groups.iter().filter_map(|group| Some((identifier(group.name.as_deref()?)?, group))).collect()
}

/// The slots that the shared view holds.
fn visible_slots(item: &Item) -> usize {
    let rule = &item.plan.rules[0];
    if item.settings.options.notation == Notation::Tags { rule.numbered_tags } else { 2 * rule.capture_names().len() }
}

pub(super) fn declaration(item: &Item) -> TokenStream {
    let (options, path, visibility) = (&item.settings.options, &item.settings.path, &item.head.visibility);
    let haystack = if options.bytes { "[::core::primitive::u8]" } else { "::core::primitive::str" };
    let field = |(identifier, group): (String, &Group)| {
        let name = group.name.as_deref().unwrap_or_default();
        match group.optional {
            true => format!(
                "/// The group `{name}`, if it took part.\npub {identifier}: ::core::option::Option<&'h {haystack}>,"
            ),
            false => format!("/// The group `{name}`.\npub {identifier}: &'h {haystack},"),
        }
    };
    let fields = tokens(&fields(&item.plan.rules[0]).into_iter().map(field).collect::<String>());
    let (haystack, slots) = (tokens(haystack), visible_slots(item));
    let view = match options.notation {
        Notation::Tags => quote!(#path::Tags<'h, #haystack, [::core::primitive::usize; #slots]>),
        _ => quote!(#path::Captures<'h, #haystack, #path::__private::Fixed<#slots>>),
    };
    let (copy, record) = match keeps_buffer(&item.plan, options) {
        true => (quote!(), quote!(__record: #path::Buffer,)),
        false => (quote!(::core::marker::Copy), quote!()),
    };
    let (name, docs) = (result_name(&item.head.name, options.notation), format!("A match of `{}`.", item.head.name));
    quote! {
        #[doc = #docs]
        #[derive(::core::clone::Clone, #copy)]
        #visibility struct #name<'h> { #fields __view: #view, #record }
    }
}

/// The result's methods, and the function `finish`, which builds it after a match.
pub(super) fn implementation(item: &Item) -> String {
    let (options, rule) = (&item.settings.options, &item.plan.rules[0]);
    let (name, haystack) = (result_name(&item.head.name, options.notation), haystack_type(options));
    let slots: String =
        (0..rule.sources.len()).map(|slot| format!("let s{slot} = {};", slot_value(rule, slot))).collect();
    let offsets = list((0..visible_slots(item)).map(|slot| format!("s{slot}")));
    let (view_type, view, names) = match options.notation {
        Notation::Tags => {
            ("Tags", format!("end, [{offsets}]"), rule.groups.iter().map(|group| group.name.as_deref()).collect())
        }
        _ => ("Captures", format!("__tdfa::Fixed {{ offsets: [{offsets}], names: NAMES }}"), rule.capture_names()),
    };
    let names = string(&names.iter().map(|name| name.unwrap_or_default()).collect::<Vec<_>>().join(","));
    let field = |(identifier, group): (String, &Group)| {
        let part = if group.optional { "optional_part" } else { "part" };
        format!("{identifier}: __tdfa::{part}(haystack, s{}, s{}),", group.slot, group.slot + 1)
    };
    let mut fields: String = fields(rule).into_iter().map(field).collect();
    let (mut completion, mut methods) = (String::new(), String::new());
    if keeps_buffer(&item.plan, options) {
        if options.notation == Notation::Regex {
            completion = format!("record.complete(start, end, {}, {});", rule.multi_valued[0], options.derivation);
        }
        fields += "__record: __tdfa::core::mem::take(record),";
        methods = buffer_methods(item);
    }
    format!(
        "const NAMES: &str = {names};
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn finish<'h>(haystack: &'h {haystack}, start: usize, end: usize, tags: &__Tags, record: &mut __Record) -> {name}<'h> {{
            {slots} {completion}
            {name} {{ {fields} __view: __tdfa::{view_type}::new(haystack, {view}) }}
        }}
        __tdfa::result_impls!({name}, {view_type}, {haystack});
        impl<'h> {name}<'h> {{ {methods} }}"
    )
}

fn buffer_methods(item: &Item) -> String {
    let (options, rule) = (&item.settings.options, &item.plan.rules[0]);
    let (haystack, numbered_tags) = (haystack_type(options), rule.numbered_tags);
    let mut methods = "
        /// Gives this match's memory back to `buffer`, for the next match.
        #[inline]
        pub fn recycle(self, buffer: &mut __tdfa::Buffer) { *buffer = self.__record; }"
        .to_owned();
    if rule.multi_valued.contains(&true) {
        let slots = list(rule.multi_valued.iter().map(bool::to_string));
        let kept = format!("__tdfa::Kept {{ slots: &[{slots}], names: NAMES, numbered_tags: {numbered_tags} }}");
        let signature = match options.notation {
            Notation::Tags => format!(
                "<__K: __tdfa::TagKey>(&self, key: __K) -> __K::History<'_, 'h, {haystack}> {{
                    __K::history(key, &self.__record, self.__view.haystack(), {kept})
                }}"
            ),
            _ => format!(
                "(&self, key: impl __tdfa::Key) -> __tdfa::GroupHistory<'_, 'h, {haystack}> {{
                    self.__record.group_history(self.__view.haystack(), {kept}, key)
                }}"
            ),
        };
        methods += &format!(
            "
            /// Every value of a tag or group, given by number or name, oldest first.
            ///
            /// # Panics
            ///
            /// If the `history` option does not cover it.
            #[must_use]
            #[track_caller]
            pub fn history{signature}"
        );
    }
    if options.derivation {
        methods += &match options.notation {
            Notation::Tags => format!(
                "
                /// The matched text, with the tags in between.
                #[must_use]
                pub fn tagged_string(&self) -> __tdfa::TaggedString<'_, {haystack}> {{
                    self.__record.tagged_string(self.matched(), {numbered_tags})
                }}"
            ),
            _ => format!(
                "
                /// The root of the parse tree of groups.
                #[must_use]
                pub fn tree(&self) -> __tdfa::Node<'_, 'h, {haystack}> {{ self.__record.root(self.__view.haystack()) }}"
            ),
        };
    }
    methods
}
