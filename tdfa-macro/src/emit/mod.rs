//! Turns a plan into Rust.
//!
//! All that does not carry the user's tokens is written as text and parsed once. This crate runs
//! unoptimised, where building tokens one by one is many times slower than rustc's own lexer.

mod code;
mod conditions;
mod docs;
mod literal;
mod matcher;
mod regex;
mod result;
mod tags;

use crate::input::{Head, Settings};
use matcher::needs_buffer;
pub(crate) use matcher::{haystack_type, matcher};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
pub(crate) use result::slot_value;
use tdfa_core::{Notation, Plan};

/// A compiled `tdfa!` or `regex!`.
pub(crate) struct Item {
    pub head: Head,
    pub pattern: String,
    pub settings: Settings,
    pub plan: Plan,
}

/// The name of the type of a pattern's matches.
pub(crate) fn result_name(pattern: &Ident, notation: Notation) -> Ident {
    format_ident!(
        "{}{}",
        pattern,
        if notation == Notation::Tags { "Match" } else { "Captures" },
        span = Span::call_site()
    )
}

pub(crate) fn tokens(code: &str) -> TokenStream {
    code.parse().expect("the emitter writes balanced Rust")
}

/// Items that see the runtime as `__tdfa`, and the usual meaning of the prelude's names.
pub(crate) fn private_scope(path: &TokenStream, items: &TokenStream) -> TokenStream {
    quote! {
        const _: () = {
            use #path::__private as __tdfa;
            use __tdfa::prelude::{None, Option, Some, bool, str, u8, usize};
            #items
        };
    }
}

pub(crate) fn pattern(item: &Item) -> TokenStream {
    let (Head { attributes, visibility, name }, path) = (&item.head, &item.settings.path);
    let traits = [("clone", "Clone"), ("marker", "Copy"), ("fmt", "Debug"), ("default", "Default")];
    let derives = traits
        .iter()
        .filter(|(_, name)| !item.head.derives(name))
        .map(|(module, name)| tokens(&format!("::core::{module}::{name}")));
    let (conditions, docs) = (item.head.conditions(), docs::pattern(item));
    let result = result::declaration(item);

    let (pattern, engine) = (literal::string(&item.pattern), item.plan.engine());
    let mut code = matcher(&item.plan, &item.settings.options);
    code += &format!(
        "impl {name} {{
            /// The text of the pattern.
            pub const PATTERN: &'static str = {pattern};
            /// The engine that matches it.
            pub const ENGINE: __tdfa::Engine = __tdfa::Engine::{engine:?};
        }}
        impl __tdfa::core::fmt::Display for {name} {{
            #[inline]
            fn fmt(&self, f: &mut __tdfa::core::fmt::Formatter<'_>) -> __tdfa::core::fmt::Result {{
                f.write_str(Self::PATTERN)
            }}
        }}"
    );
    code += &result::implementation(item);
    code +=
        &if item.settings.options.notation == Notation::Tags { tags::interface(item) } else { regex::interface(item) };
    let private = private_scope(path, &tokens(&code));
    quote! {
        #(#attributes)*
        #[doc = ""]
        #[doc = #docs]
        #[derive(#(#derives),*)]
        #visibility struct #name;
        #(#conditions)* #result
        #(#conditions)* #private
    }
}
