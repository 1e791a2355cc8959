//! The procedural macros of the `tdfa` crate, where they are documented.
#![forbid(unsafe_code)]

// Each module imports only those above it. The blank lines keep rustfmt from sorting them.
mod input;

mod names;

mod matcher;

mod pattern;

mod set;

mod pieces;

mod derive;

mod lexer;

mod parser;

#[cfg(test)]
mod snapshots;

#[cfg(test)]
mod tests;

use input::Call;
use proc_macro::TokenStream;
use tdfa_core::Notation;

/// Expands any of the facade's macros and derives but `pieces!`. The input is a `Call`.
#[doc(hidden)]
#[proc_macro]
pub fn expand_call(input: TokenStream) -> TokenStream {
    let expand = |call: Call| match &*call.kind.to_string() {
        "regex" => pattern::expand(&call, Notation::Regex),
        "tdfa" => pattern::expand(&call, Notation::Tags),
        "set" => set::expand(&call),
        "lexer" | "logos" => lexer::expand(&call),
        _ => parser::expand(&call),
    };
    syn::parse(input).map_or_else(|error| error.to_compile_error(), expand).into()
}

/// Expands `tdfa::pieces!`.
#[doc(hidden)]
#[proc_macro]
pub fn pieces(input: TokenStream) -> TokenStream {
    pieces::expand(input.into()).into()
}

// The facade adds the documentation of the derives, whose examples need the facade.
#[proc_macro_derive(Lexer, attributes(tdfa, token, regex, logos))]
pub fn lexer(input: TokenStream) -> TokenStream {
    derive::through_facade("lexer", input.into()).into()
}

// The last three are those of earlier versions of logos, for which this has errors.
#[proc_macro_derive(Logos, attributes(tdfa, token, regex, logos, error, end, extras))]
pub fn logos(input: TokenStream) -> TokenStream {
    derive::through_facade("logos", input.into()).into()
}

#[proc_macro_derive(Parse, attributes(tdfa, token, regex))]
pub fn parse(input: TokenStream) -> TokenStream {
    derive::through_facade("parse", input.into()).into()
}
