//! `#[derive(Lexer)]`: parse, order, compile, validate, expand.

mod expand;
mod order;
mod parse;
mod validate;

use crate::derive::{Target, check_fields, gathered, list_groups};
use crate::input::{Call, Macro, Settings};
use proc_macro2::TokenStream;

pub(crate) fn expand(call: &Call) -> TokenStream {
    let runtime = call.runtime();
    let stub = |target: &Target, settings: &_, wrong: &_| expand::stub(&runtime, target, settings, wrong);
    Target::expand(call, |target, settings| derive(call, target, settings), stub)
}

fn derive(call: &Call, target: &Target, settings: &mut Settings) -> syn::Result<TokenStream> {
    let whole = target.input.ident.span();
    let mut rules = order::by_precedence(parse::rules(&target.input, settings)?, settings, whole)?;
    list_groups(&mut rules, settings)?;
    let patterns: Vec<_> = rules.iter().map(|rule| &rule.text).collect();
    let plan = settings.run(tdfa_core::compile_lexer, &patterns, whole)?;
    let checked = validate::rules(&rules, &plan, settings.kind != Macro::Logos);
    let fields = check_fields(target, &rules, &plan.rules.iter().collect::<Vec<_>>());
    gathered(checked.err().into_iter().chain(fields.clone().err()))?;
    let mut items = target.warnings(&rules, settings);
    items.extend(fields?);
    items.extend(expand::implementation(&call.runtime(), target, &rules, &plan, settings));
    Ok(items)
}
