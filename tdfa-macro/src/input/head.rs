//! The `pub struct Name =` of the item form.

use super::attributes::Attributes;
use proc_macro2::{Ident, Span};
use syn::parse::ParseStream;
use syn::{Attribute, Token, Visibility};

pub(crate) struct Head {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
}

impl Head {
    /// The head that the expression form is given.
    pub fn hidden(name: &str) -> Self {
        Self { attributes: Vec::new(), visibility: Visibility::Inherited, name: Ident::new(name, Span::call_site()) }
    }

    /// The attributes of a head, of which the expression form has none.
    pub fn attributes_of(head: Option<&Self>) -> Attributes {
        Attributes::new(head.into_iter().flat_map(|head| &head.attributes))
    }

    /// `None` for the expression form. Leaves the `=`.
    pub fn parse(input: ParseStream<'_>) -> syn::Result<Option<Self>> {
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        if input.peek(Token![static]) || input.peek(Token![const]) || input.peek2(Token![=]) {
            return Err(input.error("expected `struct`\nhelp: a named pattern is written `struct Name = \"...\"`"));
        }
        if attributes.is_empty() && matches!(visibility, Visibility::Inherited) && !input.peek(Token![struct]) {
            return Ok(None);
        }
        input.parse::<Token![struct]>()?;
        Ok(Some(Self { attributes, visibility, name: input.parse()? }))
    }
}
