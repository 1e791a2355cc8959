//! The type of a pattern's matches, with the named groups as fields.

use super::item::Item;
use crate::matcher::number;
use crate::names;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use tdfa_core::plan::Group;

/// The groups that have fields, each with its identifier.
fn fields(item: &Item) -> impl Iterator<Item = (Ident, &Group)> {
    names::fields(&item.rule().groups)
        .into_iter()
        .map(|(name, group)| (Ident::new_raw(&name, Span::call_site()), group))
}

/// The slots that the shared view holds.
fn visible_slots(item: &Item) -> usize {
    if item.has_tags() { item.rule().numbered_tags } else { 2 * item.rule().capture_names().len() }
}

pub(super) fn declaration(item: &Item) -> TokenStream {
    let Item { head, runtime, haystack, result, view_field, record_field, .. } = item;
    let fields = fields(item).map(|(field, group)| {
        let name = group.name.as_deref().unwrap_or_default();
        if group.optional {
            let docs = format!("The group `{name}`, if it took part.");
            quote!(#[doc = #docs] pub #field: #runtime::Option<&'h #haystack>,)
        } else {
            let docs = format!("The group `{name}`.");
            quote!(#[doc = #docs] pub #field: &'h #haystack,)
        }
    });
    let slots = number(visible_slots(item));
    let view = match item.has_tags() {
        true => quote!(#runtime::StoredTags<'h, #haystack, [#runtime::usize; #slots]>),
        false => quote!(#runtime::StoredCaptures<'h, #haystack, #runtime::Fixed<#slots>>),
    };
    let (copy, record) = match item.plan.keeps_record {
        true => (quote!(), quote!(#record_field: #runtime::Buffer,)),
        false => (quote!(::core::marker::Copy), quote!()),
    };
    let (visibility, docs) = (&head.visibility, format!("A match of `{}`.", head.name));
    quote! {
        #[doc = #docs]
        #[derive(::core::clone::Clone, #copy)]
        #visibility struct #result<'h> { #(#fields)* #view_field: #view, #record }
    }
}

/// The method of the pattern's trait that lends memory to a search, and makes the result of its slots.
pub(super) fn constructor(item: &Item) -> TokenStream {
    let Item { runtime, haystack, result, view_field, record_field, .. } = item;
    let count = if item.has_tags() { item.rule().slots.len() } else { visible_slots(item) };
    let fields = fields(item).map(|(field, group)| {
        let part = if group.optional { quote!(optional_part) } else { quote!(part) };
        let (open, close) = (number(group.slot), number(group.slot + 1));
        // A last group that is repeated zero times has no slots.
        let value =
            if group.slot < count { quote!(#part(haystack, slots[#open], slots[#close])) } else { quote!(None) };
        quote!(#field: #runtime::#value,)
    });
    let (mut own, mut buffer, mut record) = (TokenStream::new(), quote!(buffer), TokenStream::new());
    if item.plan.keeps_record {
        own = quote!(let own = &mut #runtime::Buffer::new(); let record = #runtime::Option::unwrap_or(buffer, own););
        buffer = quote!(#runtime::Some(record));
        record = quote!(#record_field: #runtime::core::mem::take(record),);
    }
    let (signature, found, view) = if item.has_tags() {
        let run = quote!(impl #runtime::FnOnce(&mut #runtime::Call<'_>) -> #runtime::Option<#runtime::usize>);
        let signature = quote!(__tags<'h>(&self, haystack: &'h #haystack, buffer: #runtime::Lent<'_>, run: #run));
        (signature, quote!(end), quote!(StoredTags::new(haystack, end, #runtime::first_slots(slots))))
    } else {
        let run = quote!(impl #runtime::FnOnce(&mut #runtime::Call<'_>) -> #runtime::Option<&'h #haystack>);
        let names = item.group_names();
        let view = quote!(StoredCaptures::new(haystack, #runtime::Fixed { offsets: slots, names: #names }));
        (quote!(__captures<'h>(&self, buffer: #runtime::Lent<'_>, run: #run)), quote!(haystack), view)
    };
    let (history, tree) = (item.rule().multi_valued.first() == Some(&true), item.options.derivation);
    let complete = (item.plan.keeps_record && !item.has_tags())
        .then(|| quote!(#runtime::Buffer::complete(record, slots[0], slots[1], #history, #tree);));
    let count = number(count);
    quote! {
        #[inline(always)]
        fn #signature -> #runtime::Option<#result<'h>> {
            #own
            let mut slots = #runtime::Slots::<#count>::none();
            let #found = #runtime::Slots::found_by(&mut slots, #count, #buffer, run)?;
            let slots = #runtime::Slots::to_array(&slots);
            #complete
            #runtime::Some(#result { #(#fields)* #view_field: #runtime::#view, #record })
        }
    }
}

pub(super) fn implementation(item: &Item) -> TokenStream {
    let Item { runtime, haystack, result, view_field, .. } = item;
    let view_type = if item.has_tags() { quote!(Tags) } else { quote!(Captures) };
    let buffer_methods = item.plan.keeps_record.then(|| buffer_methods(item));
    quote!(#runtime::result_impls!(#result, #view_field, #view_type, #haystack); #buffer_methods)
}

fn buffer_methods(item: &Item) -> TokenStream {
    let Item { runtime, result, record_field, .. } = item;
    let history = item.rule().multi_valued.contains(&true).then(|| history_method(item));
    let derivation = item.options.derivation.then(|| derivation_method(item));
    quote! {
        impl<'h> #result<'h> {
            /// Gives this match's memory back to `buffer`, for the next match.
            #[inline]
            pub fn recycle(self, buffer: &mut #runtime::Buffer) {
                *buffer = self.#record_field;
            }

            #history
            #derivation
        }
    }
}

fn history_method(item: &Item) -> TokenStream {
    let Item { runtime, haystack, view_field, record_field, .. } = item;
    let (slots, names, numbered_tags) =
        (&item.rule().multi_valued, item.group_names(), number(item.rule().numbered_tags));
    let layout =
        quote!(#runtime::HistoryLayout { slots: &[#(#slots),*], names: #names, numbered_tags: #numbered_tags });
    let method = if item.has_tags() {
        quote! {
            pub fn history<K: #runtime::TagKey>(&self, key: K) -> K::History<'_, 'h, #haystack> {
                K::history(key, &self.#record_field, #runtime::Tags::haystack(&self.#view_field), #layout)
            }
        }
    } else {
        quote! {
            pub fn history(&self, key: impl #runtime::Key) -> #runtime::GroupHistory<'_, 'h, #haystack> {
                let haystack = #runtime::Captures::haystack(&self.#view_field);
                #runtime::Buffer::group_history(&self.#record_field, haystack, #layout, key)
            }
        }
    };
    quote! {
        /// Every value of a tag or group, given by number or name, oldest first.
        ///
        /// # Panics
        ///
        /// If the `history` option does not cover it.
        #[must_use]
        #[track_caller]
        #method
    }
}

fn derivation_method(item: &Item) -> TokenStream {
    let Item { runtime, haystack, view_field, record_field, .. } = item;
    let numbered_tags = number(item.rule().numbered_tags);
    if item.has_tags() {
        quote! {
            /// The matched text, with the tags in between.
            #[must_use]
            pub fn tagged_string(&self) -> #runtime::TaggedString<'_, #haystack> {
                #runtime::Buffer::tagged_string(&self.#record_field, #runtime::Tags::matched(self), #numbered_tags)
            }
        }
    } else {
        quote! {
            /// The root of the parse tree of groups.
            #[must_use]
            pub fn tree(&self) -> #runtime::Node<'_, 'h, #haystack> {
                #runtime::Buffer::root(&self.#record_field, #runtime::Captures::haystack(&self.#view_field))
            }
        }
    }
}
