//! The struct of a pattern, and its interface.

use super::item::{Item, result_name};
use super::unit_struct::UnitStruct;
use super::{docs, result};
use crate::input::{Attributes, Head};
use crate::matcher::{self, Role, number};
use proc_macro2::TokenStream;
use quote::quote;
use tdfa_core::Notation;

pub(super) fn items(item: &Item, shown_name: Option<&str>) -> TokenStream {
    let Item { head, pattern, plan, runtime, module, .. } = item;
    let (name, conditions) = (&head.name, Attributes::new(&head.attributes).conditions());
    let engine = matcher::engine_name(plan);
    let role = if item.has_tags() { Role::Tags } else { Role::Regex };
    let matcher = matcher::module(module, runtime, plan, role, &TokenStream::new());
    let (result, result_impls) = (result::declaration(item), result::implementation(item));
    let methods = methods(item);
    let unit =
        UnitStruct { head, shown_name, docs: docs::pattern(item), runtime, crate_path: item.crate_path.as_ref() };
    let unit = unit.with(&quote! {
        #matcher
        #runtime::struct_interface!(#name, #pattern, #engine);
        #methods
        #result_impls
    });
    quote!(#conditions #result #unit)
}

fn methods(item: &Item) -> TokenStream {
    let Item { head: Head { name, .. }, runtime, haystack, erased, result, module, view_field, .. } = item;
    let constructor = result::constructor(item);
    if item.has_tags() {
        let tags = number(item.rule().numbered_tags);
        quote!(#runtime::tag_interface!(#name, #result, #haystack, #module, #view_field, #tags, { #constructor });)
    } else {
        let (names, groups) = (item.group_names(), number(item.rule().capture_names().len()));
        let static_groups = matcher::static_groups(runtime, &item.plan);
        let erasure = matcher::erasure(runtime, &item.plan, &quote!(Self::PATTERN), module);
        quote! {
            #runtime::regex_interface!(#name, #result, #haystack, #module, #names, #groups, #static_groups, { #constructor });

            impl #name {
                /// This pattern in the one type that any pattern can have. It still runs the same compiled code.
                #[inline]
                #[must_use]
                pub const fn erase(self) -> #erased {
                    #erased::__erased(#erasure, #module::outline)
                }
            }
        }
    }
}

pub(super) fn stub(head: &Head, notation: Notation, error: &syn::Error) -> TokenStream {
    let Head { attributes, visibility, name } = head;
    let conditions = Attributes::new(attributes).conditions();
    let (result, unit) = (result_name(name, notation), UnitStruct::stub(head, error));
    quote!(#unit #conditions #visibility type #result<'h> = #name;)
}
