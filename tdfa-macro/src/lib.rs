//! The procedural macros of the `tdfa` crate, where they are documented.
#![forbid(unsafe_code)]

// Each module imports only those above it. The blank lines keep rustfmt from sorting them.
mod input;

mod names;

mod matcher;

mod pattern;

mod lexer;

#[cfg(test)]
mod snapshots;

use proc_macro::TokenStream;
use tdfa_core::Notation;

/// Expands `tdfa::tdfa!`. The input starts with the crate's path and whether it has `alloc`.
#[doc(hidden)]
#[proc_macro]
pub fn tdfa(input: TokenStream) -> TokenStream {
    pattern::expand(input.into(), Notation::Tags).into()
}

/// Expands `tdfa::regex!`. The input starts with the crate's path and whether it has `alloc`.
#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    pattern::expand(input.into(), Notation::Regex).into()
}

/// Implements `Lex` for an enum. The input starts with the crate's path and whether it has `alloc`.
#[doc(hidden)]
#[proc_macro]
pub fn implement_lex(input: TokenStream) -> TokenStream {
    lexer::expand(input.into()).into()
}

// The facade adds the documentation, whose examples need the facade.
#[proc_macro_derive(Lexer, attributes(tdfa, token, regex))]
pub fn lexer(input: TokenStream) -> TokenStream {
    lexer::through_facade(input.into()).into()
}
