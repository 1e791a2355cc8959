//! Warnings about what the user wrote. A stable macro has no way to give one but to use something deprecated.

use super::attributes::Attributes;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub(crate) struct Warning {
    /// That of the deprecated constant, which rustc shows before the message.
    pub name: &'static str,
    pub message: String,
    pub span: Span,
}

impl Warning {
    /// An item that gives the warning, unless the `attributes` of what it is about allow it.
    pub fn item(&self, attributes: &Attributes) -> TokenStream {
        let Self { name, message, span } = self;
        let (declared, used) = (Ident::new(name, Span::call_site()), Ident::new(name, *span));
        let (conditions, level) = (attributes.conditions(), attributes.level_of_deprecated());
        quote! {
            #conditions
            #level
            const _: () = {
                #[deprecated = #message]
                const #declared: () = ();
                #used
            };
        }
    }
}
