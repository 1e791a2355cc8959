//! What the facade hands to the procedural macro.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{LitBool, Path, bracketed};

/// `kind $crate has_alloc [imported] body`
pub(crate) struct Call {
    /// Which macro or derive was written.
    pub kind: Ident,
    /// `$crate`.
    pub facade: TokenTree,
    pub has_alloc: bool,
    /// The pieces of the first few paths in the option `use`, each in braces.
    pub imported: Vec<Group>,
    /// The user's tokens.
    pub body: TokenStream,
}

impl Parse for Call {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (kind, facade, has_alloc) = (input.parse()?, input.parse()?, input.parse::<LitBool>()?.value);
        let list;
        bracketed!(list in input);
        let mut imported = Vec::new();
        while !list.is_empty() {
            imported.push(list.parse()?);
        }
        Ok(Self { kind, facade, has_alloc, imported, body: input.parse()? })
    }
}

impl Call {
    /// The path of `tdfa::__private`.
    pub fn runtime(&self) -> TokenStream {
        let facade = &self.facade;
        quote!(#facade::__private)
    }

    /// A macro cannot look up a path. So this calls the macro that `pieces!` declared there, which adds its
    /// pieces and makes this call again.
    pub fn importing(&self, pieces: &Path) -> TokenStream {
        let Self { kind, facade, has_alloc, imported, body } = self;
        quote!(#pieces! { #kind #facade #has_alloc [#(#imported)*] #body })
    }

    /// The rule of such a macro.
    pub fn import_rule(pieces: &TokenStream) -> TokenStream {
        quote! {
            ($kind:tt $facade:tt $has_alloc:tt [$($imported:tt)*] $($body:tt)*) => {
                $facade::__private::expand_call! { $kind $facade $has_alloc [$($imported)* { #pieces }] $($body)* }
            };
        }
    }
}
