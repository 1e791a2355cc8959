//! The implementation of `Lex` for a token enum.

use super::parse::{Count, Field, Variant, WrittenRule};
use super::validate::group_of;
use crate::input::Attributes;
use crate::matcher::{self, number, slot_value};
use crate::names;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Lifetime};
use tdfa_core::plan::RuleLayout;
use tdfa_core::{Options, Plan};

pub(super) fn implementation(
    runtime: &TokenStream,
    input: &DeriveInput,
    rules: &[WrittenRule],
    plan: &Plan,
    options: &Options,
) -> TokenStream {
    let DeriveInput { ident: name, vis: visibility, generics, .. } = input;
    let (_, arguments, _) = generics.split_for_impl();
    let own_lifetime = generics.lifetimes().next().map(|parameter| parameter.lifetime.clone());
    let lifetime = own_lifetime.clone().unwrap_or_else(|| Lifetime::new("'h", Span::call_site()));
    let method_lifetime = own_lifetime.is_none().then_some(&lifetime);
    let module = private_name("__tdfa", input);
    let matcher = matcher::module(&module, runtime, plan, options);
    let (haystack, engine) = (matcher::haystack_type(runtime, options), matcher::engine_name(plan));
    let arms = rules.iter().zip(&plan.rules).enumerate().filter_map(|(index, (rule, layout))| {
        let (index, token) = (number(index), token(runtime, rule.variant.as_ref()?, layout));
        Some(quote!(#index => #token,))
    });
    let fields = variants(input).flat_map(|variant| &variant.fields).flat_map(|field| &field.attrs);
    let attributes = input.attrs.iter().chain(variants(input).flat_map(|variant| &variant.attrs)).chain(fields);
    let allow_deprecated = Attributes::new(attributes).allow_deprecated();
    quote! {
        #allow_deprecated
        const _: () = {
            use #runtime::locals::*;

            #matcher

            impl<#lifetime> #runtime::Lex<#lifetime> for #name #arguments {
                type Source = #haystack;
                const ENGINE: #runtime::Engine = #runtime::Engine::#engine;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn step(source: &#lifetime #haystack, mut start: #runtime::usize) -> #runtime::Step<Self> {
                    let record = &mut #runtime::Record::empty();
                    while let #runtime::Some((rule, end, tags)) =
                        #runtime::token_at(&#module::Matcher, #runtime::bytes(source), start, record)
                    {
                        let token = match rule {
                            #(#arms)*
                            _ => {
                                start = end;
                                continue;
                            }
                        };
                        return #runtime::Step::Token(token, start, end);
                    }
                    #runtime::Step::Stuck(start)
                }
            }

            impl<#own_lifetime> #name #arguments {
                /// The engine that matches the rules.
                #visibility const ENGINE: #runtime::Engine = #runtime::Engine::#engine;

                /// The tokens of `source`, each with its span.
                #[inline]
                #[must_use]
                #visibility fn lex<#method_lifetime>(source: &#lifetime #haystack) -> #runtime::Lexer<#lifetime, Self> {
                    #runtime::Lexer::new(source)
                }
            }
        };
    }
}

fn variants(input: &DeriveInput) -> impl Iterator<Item = &syn::Variant> {
    let variants = if let Data::Enum(data) = &input.data { Some(&data.variants) } else { None };
    variants.into_iter().flatten()
}

fn private_name(name: &str, input: &DeriveInput) -> Ident {
    names::fresh(name, &[input.ident.unraw().to_string()])
}

fn token(runtime: &TokenStream, variant: &Variant, rule: &RuleLayout) -> TokenStream {
    let (name, members) = (&variant.name, variant.fields.iter().map(|field| &field.member));
    let values = variant.fields.iter().map(|field| value(runtime, variant, field, rule));
    quote!(Self::#name { #(#members: #values),* })
}

fn value(runtime: &TokenStream, variant: &Variant, field: &Field, rule: &RuleLayout) -> TokenStream {
    let slot = match group_of(field, rule) {
        Some(group) => group.slot,
        None if field.name.is_none() => 0,
        None if field.count == Count::Many => return quote!(#runtime::Vec::new()),
        None => return quote!(#runtime::None),
    };
    let converted = field.parsed.map_or(quote!(text), |span| {
        let label = field.name.as_ref().map_or(variant.name.to_string(), |name| format!("{}.{name}", variant.name));
        // The field's type is inferred, and an error about it is shown where it is written.
        let located = runtime.clone().into_iter().map(|token| located_at(token, span));
        let parse = quote_spanned!(span=> #(#located)*::parse);
        quote!(match #parse(text) {
            #runtime::Some(value) => value,
            #runtime::None => return #runtime::Step::Unconvertible(#label, start, end),
        })
    });
    let (open, close) = (slot_value(runtime, rule, slot), slot_value(runtime, rule, slot + 1));
    match field.count {
        Count::One => quote!({ let text = #runtime::part(source, #open, #close); #converted }),
        Count::Optional => quote!(match #runtime::optional_part(source, #open, #close) {
            #runtime::Some(text) => #runtime::Some(#converted),
            #runtime::None => #runtime::None,
        }),
        Count::Many => quote!({
            // Evaluating the slots is what unrolls their histories.
            let _ = (#open, #close);
            let mut values = #runtime::Vec::new();
            for value in #runtime::Buffer::spans(record, source, #slot) {
                let text = #runtime::Match::text(&value);
                #runtime::Vec::push(&mut values, #converted);
            }
            values
        }),
    }
}

fn located_at(mut token: TokenTree, place: Span) -> TokenTree {
    token.set_span(token.span().located_at(place));
    token
}

/// The errors, with just enough of a lexer that its uses raise no more.
pub(super) fn stub(runtime: &TokenStream, input: &DeriveInput, error: syn::Error) -> TokenStream {
    let DeriveInput { ident: name, vis: visibility, generics, .. } = input;
    let ((parameters, arguments, bounds), own) = (generics.split_for_impl(), &generics.params);
    let mut errors = error.into_iter().map(|error| error.to_compile_error());
    let (first, wrong) = (errors.next(), private_name("__Error", input));
    quote! {
        const _: () = {
            type #wrong = [(); #first];
            #(#errors)*
            impl #parameters #name #arguments #bounds {
                #visibility const ENGINE: #wrong = loop {};
                #visibility fn lex<__S>(_: __S) -> #wrong { loop {} }
            }
            impl<'__h, #own> #runtime::Lex<'__h> for #name #arguments #bounds {
                type Source = #wrong;
                const ENGINE: #runtime::Engine = #runtime::Engine::Nfa;
                fn step(_: &'__h #wrong, _: #runtime::usize) -> #runtime::Step<Self> { loop {} }
            }
        };
    }
}
