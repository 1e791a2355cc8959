//! The implementation of `LexWith` for a token enum.

use crate::derive::{Constructor, Field, Rule, Target, Values, located};
use crate::input::Settings;
use crate::matcher::{self, number};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use tdfa_core::Plan;

pub(super) fn implementation(
    runtime: &TokenStream,
    target: &Target,
    rules: &[Rule<'_>],
    plan: &Plan,
    settings: &Settings,
) -> TokenStream {
    let module = target.private_name("__tdfa");
    let mut slots = TokenStream::new();
    let mut arms = TokenStream::new();
    for (index, (rule, layout)) in rules.iter().zip(&plan.rules).enumerate() {
        let token = if let Some(callback) = &rule.callback {
            called(runtime, rule.constructor.as_deref(), callback, settings.error.is_some())
        } else {
            let Some(variant) = &rule.constructor else { continue };
            let name = variant.name;
            slots.extend(variant.needs_slots().then(|| matcher::slots_function(plan, index)));
            let failure = |field: &Field<'_>, _| {
                let label = field.name.as_ref().map_or(name.to_string(), |field| format!("{name}.{field}"));
                quote!(#runtime::Step::Unconvertible(#label))
            };
            Values { runtime, module: &module, rule: index, layout, failure: &failure }
                .of(&quote!(Self::#name), variant)
        };
        let index = number(index);
        arms.extend(quote!(#index => #token,));
    }

    let matcher = matcher::module(&module, runtime, plan, &settings.options, &slots);
    let haystack = matcher::haystack_type(runtime, &settings.options);
    let (lifetime, parameters) = (target.lifetime(), target.parameters_with_lifetime());
    let (bounded, allow_deprecated) = (target.bounded(runtime, rules), target.allow_deprecated());
    let extras = settings.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let (error, items) = items(runtime, settings);
    let error_end = if settings.like_logos { quote!(__stop) } else { quote!(__start) };
    let interface = interface(runtime, target, &bounded, plan, settings);
    quote! {
        #allow_deprecated
        const _: () = {
            use #runtime::locals::beside_user::*;

            #matcher

            impl<#parameters> #runtime::LexWith<#lifetime> for #bounded {
                type LexSource = #haystack;
                type LexExtras = #extras;
                #items

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __step(__lexer: &mut #runtime::Lexer<#lifetime, Self>) -> #runtime::Step<Self, #error> {
                    let __record = &mut #runtime::Record::empty();
                    loop {
                        let __source = #runtime::Lexer::source(__lexer);
                        let __start = #runtime::Lexer::position(__lexer);
                        let (__rule, __end, __tags) =
                            match #runtime::token_at(&#module::Matcher, #runtime::bytes(__source), __start, __record) {
                                #runtime::Ok(__value) => __value,
                                #runtime::Err(__stop) => return #runtime::Step::Stuck(__start, #error_end),
                            };
                        #runtime::Lexer::__set_span(__lexer, __start, __end);
                        return #runtime::Step::Token(match __rule {
                            #arms
                            _ => continue,
                        });
                    }
                }
            }
        };

        #allow_deprecated
        const _: () = {
            use #runtime::locals::*;

            #interface
        };
    }
}

/// The type of the errors, and the part of `LexWith` that says what the lexer yields.
fn items(runtime: &TokenStream, settings: &Settings) -> (TokenStream, TokenStream) {
    let span = quote!(#runtime::core::ops::Range<#runtime::usize>);
    let (default, item, token) = if settings.like_logos {
        (quote!(()), quote!(Self), quote!(self))
    } else {
        (quote!(#runtime::LexError), quote!((Self, #span)), quote!((self, __value)))
    };
    let error = settings.error.as_ref().map_or(default, ToTokens::to_token_stream);
    let made = if settings.like_logos {
        quote!(<#error as #runtime::core::default::Default>::default())
    } else {
        quote!(<#error as #runtime::core::convert::From<#runtime::LexError>>::from(__error))
    };
    let items = quote! {
        type LexError = #error;
        type LexItem = #item;

        #[inline(always)]
        fn __item(self, __value: #span) -> #item {
            #token
        }

        #[inline(always)]
        fn __error(__error: #runtime::LexError) -> #error {
            #made
        }
    };
    (error, items)
}

/// The token that a callback gives, if it gives one. A skip rule has no variant.
fn called(
    runtime: &TokenStream,
    variant: Option<&Constructor<'_>>,
    callback: &TokenStream,
    has_own_error: bool,
) -> TokenStream {
    let (field, token) = match variant.map(|variant| (variant.name, variant.written.iter().next())) {
        Some((name, Some(field))) => (field.ty.to_token_stream(), quote!(Self::#name(__value))),
        Some((name, None)) => (quote!(()), quote!(Self::#name {})),
        None => (quote!(()), quote!(continue)),
    };
    let policy = if has_own_error { quote!(ConvertErrors) } else { quote!(DropErrors) };
    let call = located(quote!(#runtime::call), callback.span());
    let outcome = quote_spanned! {Span::call_site().located_at(callback.span())=>
        #call::<#field, #runtime::#policy, Self, _>(__lexer, #callback).__outcome()
    };
    quote! {
        match #outcome {
            #runtime::Outcome::Emit(__value) => #token,
            #runtime::Outcome::Skip => continue,
            #runtime::Outcome::Fail(__error) => return #runtime::Step::Refused(__error),
        }
    }
}

/// The enum's own constant and functions, and `Lex` if it is plain.
fn interface(
    runtime: &TokenStream,
    target: &Target,
    bounded: &TokenStream,
    plan: &Plan,
    settings: &Settings,
) -> TokenStream {
    let (visibility, lifetime, new_lifetime) = (&target.input.vis, target.lifetime(), target.new_lifetime());
    let (haystack, engine) = (matcher::haystack_type(runtime, &settings.options), matcher::engine_name(plan));
    let (own_parameters, parameters) = (target.parameters(), target.parameters_with_lifetime());
    let plain = (settings.extras.is_none() && settings.error.is_none() && !settings.like_logos).then(|| {
        quote! {
            impl<#parameters> #runtime::Lex<#lifetime> for #bounded {
                type Source = #haystack;
                const ENGINE: #runtime::Engine = #runtime::Engine::#engine;
            }
        }
    });
    let extras = quote!(<Self as #runtime::LexWith<#lifetime>>::LexExtras);
    let has_default = settings.extras.as_ref().map(|_| quote!(where #extras: #runtime::core::default::Default));
    let constructors = |plain: TokenStream, with_extras: TokenStream| {
        let with_extras = settings.extras.as_ref().map(|_| {
            quote! {
                /// The tokens of `source`, from a lexer that starts with these `extras`.
                #[inline]
                #[must_use]
                #visibility fn #with_extras<#new_lifetime>(source: &#lifetime #haystack, extras: #extras) -> #runtime::Lexer<#lifetime, Self> {
                    #runtime::Lexer::with_extras(source, extras)
                }
            }
        });
        quote! {
            /// The tokens of `source`.
            #[inline]
            #[must_use]
            #visibility fn #plain<#new_lifetime>(source: &#lifetime #haystack) -> #runtime::Lexer<#lifetime, Self> #has_default {
                #runtime::Lexer::new(source)
            }

            #with_extras
        }
    };
    let ours = constructors(quote!(lex), quote!(lex_with));
    let of_logos = settings.like_logos.then(|| constructors(quote!(lexer), quote!(lexer_with_extras)));
    quote! {
        #plain

        impl<#own_parameters> #bounded {
            /// The engine that matches the rules.
            #visibility const ENGINE: #runtime::Engine = #runtime::Engine::#engine;

            #ours
            #of_logos
        }
    }
}

/// Just enough of a lexer that its uses raise no more errors. `wrong` is the type that stands for any.
pub(super) fn stub(runtime: &TokenStream, target: &Target, wrong: &Ident) -> TokenStream {
    let (visibility, lifetime, bounded) = (&target.input.vis, target.lifetime(), target.bounded(runtime, &[]));
    let (own_parameters, parameters) = (target.parameters(), target.parameters_with_lifetime());
    quote! {
        impl<#own_parameters> #bounded {
            #visibility const ENGINE: #wrong = loop {};
            #visibility fn lex<__S>(_: __S) -> #wrong { loop {} }
            #visibility fn lexer<__S>(_: __S) -> #wrong { loop {} }
            #visibility fn lex_with<__S, __X>(_: __S, _: __X) -> #wrong { loop {} }
            #visibility fn lexer_with_extras<__S, __X>(_: __S, _: __X) -> #wrong { loop {} }
        }
        impl<#parameters> #runtime::LexWith<#lifetime> for #bounded {
            type LexSource = #wrong;
            type LexExtras = #wrong;
            type LexError = #wrong;
            type LexItem = #wrong;
            fn __item(self, _: #runtime::core::ops::Range<#runtime::usize>) -> #wrong { loop {} }
            fn __error(_: #runtime::LexError) -> #wrong { loop {} }
            fn __step(_: &mut #runtime::Lexer<#lifetime, Self>) -> #runtime::Step<Self, #wrong> { loop {} }
        }
        impl<#parameters> #runtime::Lex<#lifetime> for #bounded {
            type Source = #wrong;
            const ENGINE: #runtime::Engine = #runtime::Engine::Nfa;
        }
    }
}
