//! The struct of a pattern, and its interface.

use super::item::{Item, result_name};
use super::{docs, result};
use crate::input::{Attributes, Head};
use crate::matcher::{self, number};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use tdfa_core::Notation;

pub(super) fn items(item: &Item) -> TokenStream {
    let Item { head: Head { attributes, visibility, name }, pattern, runtime, module, .. } = item;
    let written = Attributes::new(attributes);
    let (conditions, allow_deprecated) = (written.conditions(), written.allow_deprecated());
    let [clone, copy, default, debug] = ["Clone", "Copy", "Default", "Debug"].map(|name| written.unless_derived(name));
    let docs = docs::pattern(item);
    let shown_name = name.unraw().to_string();
    let engine = matcher::engine_name(&item.plan);
    let matcher = matcher::module(module, runtime, &item.plan, &item.options);
    let (result, result_impls) = (result::declaration(item), result::implementation(item));
    let methods = methods(item);
    // Naming the path keeps an import that serves only the option from being reported as unused.
    let named = item.crate_path.as_ref().map(|path| quote!(#conditions const _: #path::Engine = #path::Engine::Nfa;));
    quote! {
        #named

        #(#attributes)*
        #[doc = ""]
        #[doc = #docs]
        #[cfg_attr(#clone, derive(::core::clone::Clone))]
        #[cfg_attr(#copy, derive(::core::marker::Copy))]
        #[cfg_attr(#default, derive(::core::default::Default))]
        #visibility struct #name;

        #conditions
        #result

        #conditions
        #allow_deprecated
        const _: () = {
            use #runtime::locals::*;

            #matcher

            // A derive would bind `f` where the user's names are visible.
            #[cfg(#debug)]
            impl #runtime::core::fmt::Debug for #name {
                #[inline]
                fn fmt(&self, f: &mut #runtime::core::fmt::Formatter<'_>) -> #runtime::core::fmt::Result {
                    f.write_str(#shown_name)
                }
            }

            #runtime::struct_interface!(#name, #pattern, #engine);
            #methods
            #result_impls
        };
    }
}

fn methods(item: &Item) -> TokenStream {
    let Item { head: Head { name, .. }, runtime, haystack, result, module, view_field, .. } = item;
    if item.has_tags() {
        let tags = number(item.rule().numbered_tags);
        quote!(#runtime::tag_interface!(#name, #result, #haystack, #module::Matcher, #view_field, #tags);)
    } else {
        let (names, groups) = (item.group_names(), number(item.rule().capture_names().len()));
        quote!(#runtime::regex_interface!(#name, #result, #haystack, #module::Matcher, #names, #groups);)
    }
}

/// The error stands in the type of the item, and rustc says nothing more about uses of such a type.
pub(super) fn stub(
    Head { attributes, visibility, name }: &Head,
    notation: Notation,
    error: &syn::Error,
) -> TokenStream {
    let conditions = Attributes::new(attributes).conditions();
    let (result, error) = (result_name(name, notation), error.to_compile_error());
    quote! {
        #conditions #visibility type #name = [(); #error];
        #conditions #visibility type #result<'h> = #name;
        #conditions #visibility const #name: #name = loop {};
    }
}
