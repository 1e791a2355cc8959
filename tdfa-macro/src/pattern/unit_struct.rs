//! The zero-sized struct that a pattern or a set is.

use crate::input::{Attributes, Head};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Path;
use syn::ext::IdentExt;

pub(crate) struct UnitStruct<'a> {
    pub head: &'a Head,
    /// What `Debug` shows, unless that is the name.
    pub shown_name: Option<&'a str>,
    pub docs: String,
    /// The path of `tdfa::__private`.
    pub runtime: &'a TokenStream,
    /// The value of the option `crate`, which only the derives need.
    pub crate_path: Option<&'a Path>,
}

impl UnitStruct<'_> {
    /// The struct, with `private` items that the user cannot name.
    pub fn with(&self, private: &TokenStream) -> TokenStream {
        let Self { head: Head { attributes, visibility, name }, docs, runtime, .. } = self;
        let written = Attributes::new(attributes);
        let (conditions, allow_deprecated) = (written.conditions(), written.allow_deprecated());
        let [clone, copy, default, debug] =
            ["Clone", "Copy", "Default", "Debug"].map(|name| written.unless_derived(name));
        let shown_name = self.shown_name.map_or_else(|| name.unraw().to_string(), String::from);
        // Naming the path keeps an import that serves only the option from being reported as unused.
        let named = self.crate_path.map(|path| quote!(#conditions const _: #path::Engine = #path::Engine::Nfa;));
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
            #allow_deprecated
            const _: () = {
                use #runtime::locals::*;

                #private

                // A derive would bind `f` where the user's names are visible.
                #[cfg(#debug)]
                impl #runtime::core::fmt::Debug for #name {
                    #[inline]
                    fn fmt(&self, f: &mut #runtime::core::fmt::Formatter<'_>) -> #runtime::core::fmt::Result {
                        f.write_str(#shown_name)
                    }
                }
            };
        }
    }

    /// The error stands in the type of the item, and rustc says nothing more about uses of such a type.
    pub fn stub(Head { attributes, visibility, name }: &Head, error: &syn::Error) -> TokenStream {
        let (conditions, error) = (Attributes::new(attributes).conditions(), error.to_compile_error());
        quote! {
            #conditions #visibility type #name = fn([(); #error]);
            #conditions #visibility const #name: #name = loop {};
        }
    }
}
