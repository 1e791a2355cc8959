//! `#[derive(Parse)]`: parse, compile, validate, expand.

use crate::derive::{
    Field, Rule, Target, Values, check_fields, gathered, list_groups, never_wins, rules_of, rules_of_variants,
};
use crate::input::{Call, Settings, Warning};
use crate::matcher::{self, Role, number};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::rc::Rc;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error};
use tdfa_core::Plan;

pub(crate) fn expand(call: &Call) -> TokenStream {
    let runtime = call.runtime();
    let stub = |target: &Target, _: &_, wrong: &_| stub(&runtime, target, wrong);
    Target::expand(call, |target, settings| derive(call, target, settings), stub)
}

fn derive(call: &Call, target: &Target, settings: &mut Settings) -> syn::Result<TokenStream> {
    let mut rules = rules(&target.input, settings)?;
    list_groups(&mut rules, settings)?;
    let (mut plans, mut errors) = (Vec::new(), Vec::new());
    for plan in compile(&rules, settings) {
        match plan {
            Ok(plan) => plans.push(plan),
            // A mistake in a piece is the same for every rule.
            Err(error) if errors.iter().any(|known: &Error| known.to_string() == error.to_string()) => {}
            Err(error) => errors.push(error),
        }
    }
    gathered(errors)?;
    let mut items = check_fields(target, &rules, &plans.iter().flat_map(|plan| &plan.rules).collect::<Vec<_>>())?;
    items.extend(target.warnings(&rules, settings));
    // One plan for all the rules has already seen which of them win.
    if plans.len() > 1 || plans[0].rules.iter().any(|rule| rule.hidden_by.is_some()) {
        items.extend(hidden_rule_warnings(target, &rules, settings));
    }
    let same_variant =
        |a: &Rule<'_>, b: &Rule<'_>| a.constructor.as_ref().map(Rc::as_ptr) == b.constructor.as_ref().map(Rc::as_ptr);
    items.extend(rules.chunk_by(same_variant).filter_map(|rules| lone_field_warning(target, rules, settings)));
    items.extend(implementation(&call.runtime(), target, &rules, &plans, settings));
    Ok(items)
}

/// The warning for a lone unnamed field, if one of the `rules` of its variant has a group that it seems to take.
fn lone_field_warning(target: &Target, rules: &[Rule<'_>], settings: &Settings) -> Option<TokenStream> {
    let field = rules[0].constructor.as_ref()?.fields.first().filter(|field| field.takes_whole_unasked)?;
    let patterns: Vec<_> = rules.iter().map(|rule| &rule.text).collect();
    settings.run(tdfa_core::group_counts, &patterns, field.span).ok()?.into_iter().find(|&count| count > 0)?;
    let message = "a lone unnamed field takes the whole match, and not the group\n\
                   help: write `#[tdfa(group = 1)]` on it for the first group, or `#[tdfa(group = 0)]` for the whole match";
    let warning = Warning { name: "LONE_FIELD", message: message.into(), span: field.span };
    Some(target.warning(&warning, &rules[0], field.attributes))
}

/// A warning for each rule that is never the first to match.
fn hidden_rule_warnings(target: &Target, rules: &[Rule<'_>], settings: &Settings) -> TokenStream {
    let patterns: Vec<_> = rules.iter().map(|rule| &rule.text).collect();
    // Rules may pass a limit together that none does alone, and then nothing is known.
    let hidden = settings.run(tdfa_core::hidden_rules, &patterns, target.input.ident.span()).unwrap_or_default();
    let warning = |(rule, winners): (&Rule<'_>, Option<Vec<usize>>)| {
        let cure = "the first rule that matches wins; move this one earlier, or remove it";
        let message = never_wins(rules, &winners?, cure);
        Some(target.warning(&Warning { name: "HIDDEN_RULE", message, span: rule.text.span_at(0) }, rule, &[]))
    };
    rules.iter().zip(hidden).filter_map(warning).collect()
}

fn rules<'a>(input: &'a DeriveInput, settings: &Settings) -> syn::Result<Vec<Rule<'a>>> {
    let error = |message| Err(Error::new(input.ident.span(), message));
    let rules = match &input.data {
        Data::Enum(data) => rules_of_variants(input, data, settings)?,
        Data::Struct(data) => rules_of(&input.attrs, &input.ident, &data.fields, settings.options.bytes)?,
        Data::Union(_) => return error("`Parse` is derived on a struct or an enum\nhelp: make this one of them"),
    };
    if rules.is_empty() {
        return error("the struct has no pattern\nhelp: put `#[regex(\"...\")]` on it, with a group for each field");
    }
    let priorities = rules.iter().filter_map(|rule| rule.priority).map(|(_, span)| {
        Error::new(span, "only a lexer has priorities\nhelp: the first variant that matches wins, so move this one")
    });
    let callbacks = rules.iter().filter_map(|rule| rule.callback.as_ref()).map(|callback| {
        Error::new_spanned(
            callback,
            "only a lexer has callbacks\nhelp: convert a field with `#[tdfa(with = ...)]` on it",
        )
    });
    gathered(priorities.chain(callbacks)).map(|()| rules)
}

/// A plan for each of a few runs of the rules, which are tried in turn. One TDFA for all goes to the right rule at once.
/// Where it would be large, each half has its own, and a rule alone gets the engine that `regex!` would give it.
fn compile(rules: &[Rule<'_>], settings: &Settings) -> Vec<syn::Result<Plan>> {
    let (patterns, whole): (Vec<_>, _) = (rules.iter().map(|rule| &rule.text).collect(), rules[0].text.span_at(0));
    if rules.len() == 1 {
        return vec![settings.run(tdfa_core::compile, &patterns, whole)];
    }
    if let Ok(Some(plan)) =
        settings.run(|patterns, options| Ok(tdfa_core::compile_together(patterns, options)), &patterns, whole)
    {
        return vec![Ok(plan)];
    }
    rules.chunks(rules.len().div_ceil(2)).flat_map(|half| compile(half, settings)).collect()
}

fn implementation(
    runtime: &TokenStream,
    target: &Target,
    rules: &[Rule<'_>],
    plans: &[Plan],
    settings: &Settings,
) -> TokenStream {
    let type_name = target.input.ident.unraw().to_string();
    let haystack = &matcher::haystack_type(runtime, &settings.options);
    let (mut matchers, mut attempts) = (TokenStream::new(), TokenStream::new());
    let mut constructors = rules.iter().filter_map(|rule| rule.constructor.as_deref());
    for (index, plan) in plans.iter().enumerate() {
        let module = target.private_name(&format!("__tdfa{index}"));
        let (mut slots, mut values) = (TokenStream::new(), Vec::new());
        for (rule, constructor) in constructors.by_ref().take(plan.rules.len()).enumerate() {
            let (path, owner) = match (&target.input.data, constructor.name) {
                (Data::Enum(_), name) => (quote!(Self::#name), format!("{type_name}::{}", name.unraw())),
                _ => (quote!(Self), type_name.clone()),
            };
            let failure = |field: &Field<'_>| {
                let field = field.label();
                quote!(#runtime::Err(#runtime::ParseError::__unconvertible(#owner, #field, __open..__close)))
            };
            slots.extend(constructor.needs_slots().then(|| matcher::slots_function(plan, rule)));
            values.push(
                Values { runtime, haystack, module: &module, plan, rule, failure: &failure }.of(&path, constructor),
            );
        }
        matchers.extend(matcher::module(&module, runtime, plan, Role::Parse, &slots));
        let (last, rules) = (values.pop(), (0..values.len()).map(number));
        // The detour has its own copy of this function, so that here the offsets of fields can be constants.
        let detour = plan.detour.is_some().then(|| {
            quote! {
                if !__DETOUR && #runtime::is_wide(#runtime::bytes(__source), __attempt.stop) {
                    return #runtime::seldom(|| Self::__parse::<true>(__source));
                }
            }
        });
        attempts.extend(quote! {
            let __record = &mut #module::record();
            let (__attempt, __rule, __tags) = #module::run::<__DETOUR>(#runtime::bytes(__source), 0, __record);
            if #runtime::Attempt::has_matched(__attempt) {
                return #runtime::Ok(match __rule { #(#rules => #values,)* _ => #last });
            }
            #detour
            __stop = #runtime::core::cmp::max(__stop, __attempt.stop);
        });
    }

    let (visibility, lifetime, new_lifetime) = (&target.input.vis, target.lifetime(), target.new_lifetime());
    let (parameters, bounded) = (target.parameters(), target.bounded(runtime, rules));
    let (allow_deprecated, new_lifetimes) = (target.allow_deprecated(), new_lifetime.iter());
    let result = quote!(#runtime::Result<Self, #runtime::ParseError>);
    let input = if settings.options.bytes { quote!(#runtime::bytes(input)) } else { quote!(input) };
    // By either of these it can be a field of another type.
    let nesting = if new_lifetime.is_some() {
        quote! {
            impl<#parameters> #runtime::core::str::FromStr for #bounded {
                type Err = #runtime::ParseError;

                #[inline]
                fn from_str(input: &#runtime::str) -> #result {
                    Self::__parse::<false>(#input)
                }
            }
        }
    } else {
        let any_haystack = target.private_name("__H");
        quote! {
            impl<#parameters> #runtime::FromSource<#lifetime> for #bounded {
                #[inline]
                fn from_source<#any_haystack: #runtime::Haystack + ?#runtime::core::marker::Sized>(input: &#lifetime #any_haystack) -> #runtime::Option<Self> {
                    #runtime::Result::ok(Self::__parse::<false>(<&#haystack as #runtime::FromSource<'_>>::from_source(input)?))
                }
            }
        }
    };
    quote! {
        #allow_deprecated
        const _: () = {
            use #runtime::locals::beside_user::*;

            #matchers

            impl<#parameters> #bounded {
                #[inline]
                fn __parse<#(#new_lifetimes,)* const __DETOUR: #runtime::bool>(__source: &#lifetime #haystack) -> #result {
                    let __start = 0;
                    let __end = <#haystack>::len(__source);
                    let mut __stop = 0;
                    #attempts
                    #runtime::Err(#runtime::ParseError::__mismatch(#type_name, __source, __stop))
                }
            }
        };

        #allow_deprecated
        const _: () = {
            use #runtime::locals::*;

            impl<#parameters> #bounded {
                /// The value that all of `input` stands for.
                ///
                /// # Errors
                ///
                /// If it does not match, or a field does not convert.
                #[inline]
                #visibility fn parse<#new_lifetime>(input: &#lifetime #haystack) -> #result {
                    Self::__parse::<false>(input)
                }
            }

            #nesting
        };
    }
}

/// Just enough that uses of the type raise no more errors. `wrong` is the type that stands for any.
fn stub(runtime: &TokenStream, target: &Target, wrong: &Ident) -> TokenStream {
    let (visibility, parameters, bounded) = (&target.input.vis, target.parameters(), target.bounded(runtime, &[]));
    quote! {
        impl<#parameters> #bounded {
            #visibility fn parse<__S>(_: __S) -> #runtime::Result<Self, #wrong> { loop {} }
        }
        impl<#parameters> #runtime::core::str::FromStr for #bounded {
            type Err = #wrong;
            fn from_str(_: &#runtime::str) -> #runtime::Result<Self, #wrong> { loop {} }
        }
    }
}
