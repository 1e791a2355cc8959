//! The input of `tdfa!` and `regex!`.

use crate::input::{Head, Settings, Text};
use proc_macro2::TokenTree;
use syn::parse::ParseStream;
use syn::{LitBool, Token};
use tdfa_core::Notation;

pub(super) struct Invocation {
    /// `$crate`.
    pub facade: TokenTree,
    pub text: Text,
    pub settings: Settings,
}

/// Sets `head` even if what follows it is wrong.
pub(super) fn invocation(
    input: ParseStream<'_>,
    notation: Notation,
    head: &mut Option<Head>,
) -> syn::Result<Invocation> {
    let facade = input.parse()?;
    let mut settings = Settings::new(notation, input.parse::<LitBool>()?.value);
    *head = Head::parse(input)?;
    if head.is_some() {
        input.parse::<Token![=]>()?;
    }
    let text = input.parse()?;
    if head.is_some() && input.peek(Token![;]) {
        input.parse::<Token![;]>()?;
    } else if !input.is_empty() {
        input.parse::<Token![,]>()?;
        settings.parse(input)?;
    }
    Ok(Invocation { facade, text, settings })
}
