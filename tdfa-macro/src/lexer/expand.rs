//! The implementation of `Lex` for a token enum.

use super::parse::{Count, Field, Rule, Variant};
use super::validate::group_of;
use crate::emit::{haystack_type, matcher, slot_value, tokens};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{DeriveInput, Lifetime};
use tdfa_core::{Options, Plan, plan};

pub(super) fn implementation(input: &DeriveInput, rules: &[Rule], plan: &Plan, options: &Options) -> TokenStream {
    let (name, visibility, (_, arguments, _)) = (&input.ident, &input.vis, input.generics.split_for_impl());
    let own_lifetime = input.generics.lifetimes().next().map(|parameter| parameter.lifetime.clone());
    let source = own_lifetime.clone().unwrap_or_else(|| Lifetime::new("'h", Span::call_site()));
    let method_lifetime = own_lifetime.is_none().then_some(&source);
    let (haystack, matcher) = (tokens(haystack_type(options)), tokens(&matcher(plan, options)));
    let engine = tokens(&format!("{:?}", plan.engine()));
    let arms = rules.iter().zip(&plan.rules).enumerate().filter_map(|(index, (rule, compiled))| {
        let token = token(rule.variant.as_ref()?, compiled);
        Some(quote!(#index => #token,))
    });
    quote! {
        #matcher
        impl<#source> __tdfa::Lex<#source> for #name #arguments {
            type Source = #haystack;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn step(source: &#source #haystack, mut start: usize) -> __tdfa::Step<Self> {
                let record: &mut __Record = &mut __tdfa::Record::empty();
                loop {
                    let mut tags = NO_TAGS;
                    let found = attempt::<{ __tdfa::CAPTURES }>(__tdfa::bytes(source), start, &mut tags, record);
                    let __tdfa::prelude::Ok(__tdfa::Accept { end, rule }) = found else { return __tdfa::Step::Stuck(start) };
                    let token = match rule {
                        #(#arms)*
                        _ => {
                            start = end;
                            continue;
                        }
                    };
                    return __tdfa::Step::Token(token, start, end);
                }
            }
        }
        impl<#own_lifetime> #name #arguments {
            /// The engine that matches the rules.
            #visibility const ENGINE: __tdfa::Engine = __tdfa::Engine::#engine;

            /// The tokens of `source`, each with its span.
            #[inline]
            #[must_use]
            #visibility fn lex<#method_lifetime>(source: &#source #haystack) -> __tdfa::Lexer<#source, Self> {
                __tdfa::Lexer::new(source)
            }
        }
    }
}

fn token(variant: &Variant, rule: &plan::Rule) -> TokenStream {
    let (name, members) = (&variant.name, variant.fields.iter().map(|field| &field.member));
    let values = variant.fields.iter().map(|field| value(variant, field, rule));
    quote!(Self::#name { #(#members: #values),* })
}

fn value(variant: &Variant, field: &Field, rule: &plan::Rule) -> TokenStream {
    let slot = match group_of(field, rule) {
        Some(group) => group.slot,
        None if field.group.is_none() => 0,
        None if field.count == Count::Many => return quote!(__tdfa::Vec::new()),
        None => return quote!(None),
    };
    let converted = field.parsed.as_ref().map_or(quote!(text), |ty| {
        let label = field.group.as_ref().map_or(variant.name.to_string(), |group| format!("{}.{group}", variant.name));
        let parse = quote_spanned!(ty.span()=> __tdfa::parse::<#ty, _>);
        quote!(match #parse(text) {
            Some(value) => value,
            None => return __tdfa::Step::Unconvertible(#label, start, end),
        })
    });
    let bounds = tokens(&format!("{}, {}", slot_value(rule, slot), slot_value(rule, slot + 1)));
    match field.count {
        Count::One => quote!({ let text = __tdfa::part(source, #bounds); #converted }),
        Count::Optional => quote!(match __tdfa::optional_part(source, #bounds) {
            Some(text) => Some(#converted),
            None => None,
        }),
        Count::Many => quote!({
            let _ = (#bounds);
            let mut values = __tdfa::Vec::new();
            for found in record.spans(source, #slot) {
                let text = found.text();
                values.push(#converted);
            }
            values
        }),
    }
}

/// The errors, with just enough of a lexer that its uses raise no more.
pub(super) fn stub(input: &DeriveInput, error: syn::Error) -> TokenStream {
    let (name, visibility, (parameters, arguments, bounds)) =
        (&input.ident, &input.vis, input.generics.split_for_impl());
    let mut errors = error.into_iter().map(|error| error.to_compile_error());
    let (first, own) = (errors.next(), &input.generics.params);
    quote! {
        type __Error = [(); #first];
        #(#errors)*
        impl #parameters #name #arguments #bounds {
            #visibility const ENGINE: __Error = loop {};
            #visibility fn lex<__S>(_: __S) -> __Error { loop {} }
        }
        impl<'__h, #own> __tdfa::Lex<'__h> for #name #arguments #bounds {
            type Source = __Error;
            fn step(_: &'__h __Error, _: usize) -> __tdfa::Step<Self> { loop {} }
        }
    }
}
