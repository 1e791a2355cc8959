//! The implementation of `LexWith`, or of `Logos`, for a token enum.

use crate::derive::{Constructor, Field, Rule, Target, Values, located};
use crate::input::Settings;
use crate::matcher::{self, Role, number};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;
use tdfa_core::Plan;
use tdfa_core::plan::{Keywords, Matcher};

/// The names that depend on the option `like_logos`.
struct Flavour {
    token_trait: TokenStream,
    /// Its associated types for the source, the extras and the error.
    associated: [TokenStream; 3],
    lexer: TokenStream,
    partial_lexer: TokenStream,
    /// The functions that make a lexer, without and with extras.
    constructors: [TokenStream; 2],
    error: TokenStream,
}

impl Flavour {
    fn new(runtime: &TokenStream, settings: &Settings) -> Self {
        let own_error = settings.error.as_ref().map(ToTokens::to_token_stream);
        if settings.like_logos {
            Self {
                token_trait: quote!(#runtime::like_logos::Logos),
                associated: [quote!(Source), quote!(Extras), quote!(Error)],
                lexer: quote!(#runtime::like_logos::Lexer),
                partial_lexer: quote!(#runtime::like_logos::PartialLexer),
                constructors: [quote!(lexer), quote!(lexer_with_extras)],
                error: own_error.unwrap_or(quote!(())),
            }
        } else {
            Self {
                token_trait: quote!(#runtime::LexWith),
                associated: [quote!(LexSource), quote!(LexExtras), quote!(LexError)],
                lexer: quote!(#runtime::Lexer),
                partial_lexer: quote!(#runtime::PartialLexer),
                constructors: [quote!(lex), quote!(lex_with)],
                error: own_error.unwrap_or(quote!(#runtime::LexError)),
            }
        }
    }
}

pub(super) fn implementation(
    runtime: &TokenStream,
    target: &Target,
    rules: &[Rule<'_>],
    plan: &Plan,
    settings: &Settings,
) -> TokenStream {
    let (module, flavour) = (target.private_name("__tdfa"), Flavour::new(runtime, settings));
    let Flavour { token_trait, lexer, error, associated: [source_name, extras_name, error_name], .. } = &flavour;
    let haystack = &matcher::haystack_type(runtime, &settings.options);
    let mut slots = TokenStream::new();
    let (mut arms, mut words) = (TokenStream::new(), Vec::new());
    for (index, rule) in rules.iter().enumerate() {
        let is_keyword = plan.keywords.as_ref().is_some_and(|keywords| keywords.rules.binary_search(&index).is_ok());
        let token = if let Some(callback) = &rule.callback {
            called(runtime, rule.constructor.as_deref(), callback, &flavour, settings.error.is_some())
        } else {
            let Some(variant) = &rule.constructor else {
                words.extend(is_keyword.then(|| (index, quote!(continue))));
                continue;
            };
            let name = variant.name;
            slots.extend(variant.needs_slots().then(|| matcher::slots_function(plan, index)));
            let failure = |field: &Field<'_>| {
                let is_lone = matches!(variant.written, Fields::Unnamed(_)) && variant.fields.len() == 1;
                let label = if is_lone { name.to_string() } else { format!("{name}.{}", field.label()) };
                quote!(#runtime::Step::Unconvertible(#label))
            };
            Values { runtime, haystack, module: &module, plan, rule: index, failure: &failure }
                .of(&quote!(Self::#name), variant)
        };
        let is_plain =
            rule.callback.is_none() && rule.constructor.as_ref().is_some_and(|variant| variant.written.is_empty());
        match &plan.keywords {
            Some(Keywords { hosts, .. }) if is_keyword || is_plain && hosts.contains(&index) => {
                words.push((index, token));
            }
            _ => {
                let index = number(index);
                arms.extend(quote!(#index => #token,));
            }
        }
    }

    // With no arm that gives a token, rustc would warn of unreachable code.
    let token =
        (!arms.is_empty()).then(|| quote!(return #runtime::Step::Token(match __rule { #arms _ => continue, });));
    let look_up = plan.keywords.as_ref().map(|keywords| look_up(runtime, &module, lexer, keywords, words));
    let mutable = look_up.is_some().then(|| quote!(mut));
    let is_skipped = |rule: usize| rules[rule].constructor.is_none() && rules[rule].callback.is_none();
    let start = match &plan.matcher {
        Matcher::Code(code) if code.rule_of_spaces.is_some_and(is_skipped) => quote!(__after_space::<__PARTIAL>),
        _ => quote!(position),
    };
    // In the caller's loop the position and the token stay in registers, which is two fifths faster.
    let inline = match &plan.matcher {
        Matcher::Code(code) if code.is_large => quote!(#[inline]),
        _ => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
    };
    let matcher = matcher::module(&module, runtime, plan, Role::Lexer, &slots);
    let context_len = matcher::length(plan.reach.behind);
    let (lifetime, parameters) = (target.lifetime(), target.parameters_with_lifetime());
    let (bounded, allow_deprecated) = (target.bounded(runtime, rules), target.allow_deprecated());
    let extras = settings.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let engine = matcher::engine_name(plan);
    let error_end = if settings.like_logos { quote!(__stop) } else { quote!(__start) };
    let logos_items = settings.like_logos.then(|| logos_items(runtime, target, &module, settings, &flavour));
    let is_prefix = settings.like_logos.then(|| quote!(|| #lexer::__is_pending(__lexer, __start, __stop)));
    let interface = interface(runtime, target, &bounded, plan, settings, &flavour);
    quote! {
        #allow_deprecated
        const _: () = {
            use #runtime::locals::beside_user::*;

            #matcher

            impl<#parameters> #token_trait<#lifetime> for #bounded {
                type #source_name = #haystack;
                type #extras_name = #extras;
                type #error_name = #error;

                const __CONTEXT_LEN: #runtime::usize = #context_len;
                const __ENGINE: #runtime::Engine = #runtime::Engine::#engine;

                #logos_items

                #inline
                fn __step<const __PARTIAL: #runtime::bool>(__lexer: &mut #lexer<#lifetime, Self>) -> #runtime::Step<Self, #error> {
                    const __DETOUR: #runtime::bool = false;
                    let __record = &mut #module::record();
                    loop {
                        let __source = #lexer::__begin::<__PARTIAL>(__lexer);
                        let __start = #lexer::#start(__lexer);
                        let (#mutable __attempt, #mutable __rule, __tags) = #module::run::<__DETOUR>(#runtime::bytes(__source), __start, __record);
                        let __stop = __attempt.stop;
                        if __PARTIAL && #runtime::is_pending(&#module::outline(), #runtime::bytes(__source), __start, __stop) #is_prefix {
                            return #runtime::Step::Pending(__start);
                        }
                        #look_up
                        let #runtime::Attempt { end: __end, stop: __stop } = __attempt;
                        if __rule == #runtime::NO_RULE {
                            return #runtime::Step::Stuck(__start, #error_end);
                        }
                        #lexer::__set_span(__lexer, __start, __end);
                        #token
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

/// Lets the keywords compete, and returns the token if its rule is among the `words`: they, and their hosts that are plain.
/// A `match` of those alone is a table, where one with the other rules would be a jump that goes wrong.
fn look_up(
    runtime: &TokenStream,
    module: &Ident,
    lexer: &TokenStream,
    keywords: &Keywords,
    mut words: Vec<(usize, TokenStream)>,
) -> TokenStream {
    let no_rule = keywords.folds.then(|| quote!(#runtime::NO_RULE));
    let patterns =
        |rules: &[usize]| rules.iter().map(|&rule| number(rule).into_token_stream()).chain(no_rule.clone()).collect();
    let is_word = |host: &usize| words.iter().any(|word| word.0 == *host);
    let others: Vec<usize> = keywords.hosts.iter().copied().filter(|host| !is_word(host)).collect();
    let (hosts, others): (Vec<_>, Vec<_>) = (patterns(&keywords.hosts), patterns(&others));
    let last = words.pop().map(|(_, token)| token);
    let (rules, tokens): (Vec<_>, Vec<_>) = words.into_iter().map(|(rule, token)| (number(rule), token)).unzip();
    quote! {
        if #(__rule == #hosts)||* {
            (__attempt, __rule) = #module::KEYWORDS.resolve(#runtime::bytes(__source), __start, __attempt, __rule);
            let __end = __attempt.end;
            if true #(&& __rule != #others)* {
                #lexer::__set_span(__lexer, __start, __end);
                return #runtime::Step::Token(match __rule { #(#rules => #tokens,)* _ => #last });
            }
        }
    }
}

/// The token that a callback gives, if it gives one. A skip rule has no variant.
fn called(
    runtime: &TokenStream,
    variant: Option<&Constructor<'_>>,
    callback: &TokenStream,
    Flavour { lexer, error, .. }: &Flavour,
    has_own_error: bool,
) -> TokenStream {
    let (field, token) = match variant.map(|variant| (variant.name, variant.written.iter().next())) {
        Some((name, Some(field))) => (field.ty.to_token_stream(), quote!(Self::#name(__value))),
        Some((name, None)) => (quote!(()), quote!(Self::#name {})),
        None => (quote!(()), quote!(continue)),
    };
    let policy = if has_own_error { quote!(ConvertErrors) } else { quote!(DropErrors) };
    let call = located(quote!(#runtime::call), callback.span());
    let (here, callback) = (Span::call_site().located_at(callback.span()), as_closure(callback));
    let outcome =
        quote_spanned!(here=> #call::<#field, Self, #error, #runtime::#policy, _, _>(__lexer, #callback).__outcome());
    quote! {
        match #outcome {
            #runtime::Outcome::Fail(_) if __PARTIAL && #lexer::__has_run_out(__lexer, true) => return #runtime::Step::Pending(__start),
            _ if __PARTIAL && #lexer::__has_run_out(__lexer, false) => return #runtime::Step::Pending(__start),
            #runtime::Outcome::Emit(__value) => #token,
            #runtime::Outcome::Other(__value) => __value,
            #runtime::Outcome::Skip => continue,
            #runtime::Outcome::Fail(__error) => return #runtime::Step::Refused(__error),
        }
    }
}

/// A function is called by its name, so that it may take a shared reference too.
fn as_closure(callback: &TokenStream) -> TokenStream {
    match syn::parse2::<syn::TypePath>(callback.clone()) {
        Ok(_) => quote_spanned!(Span::call_site().located_at(callback.span())=> |__lexer| #callback(__lexer)),
        Err(_) => callback.clone(),
    }
}

/// The items that only the trait `Logos` has.
fn logos_items(
    runtime: &TokenStream,
    target: &Target,
    module: &Ident,
    settings: &Settings,
    flavour: &Flavour,
) -> TokenStream {
    let (Flavour { lexer, error, .. }, lifetime) = (flavour, target.lifetime());
    let made_error = settings.error_callback.as_ref().map(as_closure).map(|callback| {
        quote! {
            #[inline]
            fn __error(__lexer: &mut #lexer<#lifetime, Self>) -> #error {
                #runtime::made_error(__lexer, #callback)
            }
        }
    });
    let shown_extras = settings.extras.as_ref().map(|extras| {
        quote! {
            fn __shown<'__x>(__value: &'__x #extras) -> &'__x dyn #runtime::core::fmt::Debug {
                #runtime::like_logos::Shown(__value).__or_dots()
            }
        }
    });
    quote! {
        const __PENDING_TEST: #runtime::Option<#runtime::PendingTest> =
            #runtime::Some(|__source, __start, __stop| #runtime::is_pending(&#module::outline(), __source, __start, __stop));

        #made_error
        #shown_extras
    }
}

/// The enum's own constant and functions, and `Lex` if it is plain.
fn interface(
    runtime: &TokenStream,
    target: &Target,
    bounded: &TokenStream,
    plan: &Plan,
    settings: &Settings,
    Flavour { token_trait, lexer, partial_lexer, associated: [_, extras, _], constructors: [lex, lex_with], .. }: &Flavour,
) -> TokenStream {
    let (visibility, lifetime, new_lifetime) = (&target.input.vis, target.lifetime(), target.new_lifetime());
    let (haystack, engine) = (matcher::haystack_type(runtime, &settings.options), matcher::engine_name(plan));
    let (own_parameters, parameters) = (target.parameters(), target.parameters_with_lifetime());
    let adapter = (is_plain(settings) && settings.like_logos).then(|| {
        quote! {
            impl<#parameters> #runtime::LexWith<#lifetime> for #bounded {
                type LexSource = #haystack;
                type LexExtras = ();
                type LexError = #runtime::LexError;

                const __CONTEXT_LEN: #runtime::usize = <Self as #token_trait<#lifetime>>::__CONTEXT_LEN;
                const __ENGINE: #runtime::Engine = #runtime::Engine::#engine;

                #[inline]
                fn __step<const __PARTIAL: #runtime::bool>(source: &mut #runtime::Lexer<#lifetime, Self>) -> #runtime::Step<Self, #runtime::LexError> {
                    #runtime::like_logos::plain_step::<Self, __PARTIAL>(source)
                }
            }
        }
    });
    let plain = is_plain(settings).then(|| {
        quote! {
            #adapter

            impl<#parameters> #runtime::Lex<#lifetime> for #bounded {
                type Source = #haystack;
                const ENGINE: #runtime::Engine = #runtime::Engine::#engine;
            }
        }
    });
    let extras = quote!(<Self as #token_trait<#lifetime>>::#extras);
    let has_default = settings.extras.as_ref().map(|_| quote!(where #extras: #runtime::core::default::Default));
    let with_extras = settings.extras.as_ref().map(|_| {
        quote! {
            /// The tokens of `source`, from a lexer that starts with these `extras`.
            #[inline]
            #[must_use]
            #visibility fn #lex_with<#new_lifetime>(source: &#lifetime #haystack, extras: #extras) -> #lexer<#lifetime, Self> {
                #lexer::with_extras(source, extras)
            }
        }
    });
    quote! {
        #plain

        impl<#own_parameters> #bounded {
            /// The engine that matches the rules.
            #visibility const ENGINE: #runtime::Engine = #runtime::Engine::#engine;

            /// The tokens of `source`.
            #[inline]
            #[must_use]
            #visibility fn #lex<#new_lifetime>(source: &#lifetime #haystack) -> #lexer<#lifetime, Self> #has_default {
                #lexer::new(source)
            }

            /// The tokens of a `source` that more text may follow, up to the first that it could change.
            #[inline]
            #visibility fn lex_partial<#new_lifetime>(source: &#lifetime #haystack) -> #partial_lexer<#lifetime, Self> #has_default {
                #lexer::partial(#lexer::new(source))
            }

            #with_extras
        }
    }
}

fn is_plain(settings: &Settings) -> bool {
    settings.extras.is_none() && settings.error.is_none()
}

/// Just enough of a lexer that its uses raise no more errors. `wrong` is the type that stands for any.
pub(super) fn stub(runtime: &TokenStream, target: &Target, settings: &Settings, wrong: &Ident) -> TokenStream {
    let (visibility, lifetime, bounded) = (&target.input.vis, target.lifetime(), target.bounded(runtime, &[]));
    let (own_parameters, parameters) = (target.parameters(), target.parameters_with_lifetime());
    let Flavour { token_trait, lexer, associated, constructors: [lex, lex_with], .. } = Flavour::new(runtime, settings);
    let with_extras = settings
        .extras
        .as_ref()
        .map(|_| quote!(#visibility fn #lex_with<__S, __X>(_: __S, _: __X) -> #wrong { loop {} }));
    let plain = (is_plain(settings) && !settings.like_logos).then(|| {
        quote! {
            impl<#parameters> #runtime::Lex<#lifetime> for #bounded {
                type Source = #wrong;
                const ENGINE: #runtime::Engine = #runtime::Engine::Nfa;
            }
        }
    });
    quote! {
        impl<#own_parameters> #bounded {
            #visibility const ENGINE: #wrong = loop {};
            #visibility fn #lex<__S>(_: __S) -> #wrong { loop {} }
            #visibility fn lex_partial<__S>(_: __S) -> #wrong { loop {} }
            #with_extras
        }
        impl<#parameters> #token_trait<#lifetime> for #bounded {
            #(type #associated = #wrong;)*
            fn __step<const __PARTIAL: #runtime::bool>(_: &mut #lexer<#lifetime, Self>) -> #runtime::Step<Self, #wrong> { loop {} }
        }
        #plain
    }
}
