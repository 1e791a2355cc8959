//! The rules of a token enum.

use crate::derive::{Rule, gathered, rules_of_variants};
use crate::input::{Macro, Settings, Skip, logos};
use syn::parse::{ParseStream, Parser};
use syn::{Data, DeriveInput, Error, Fields};

/// The variants' rules as they are written, then the skip rules.
pub(super) fn rules<'a>(input: &'a DeriveInput, settings: &Settings) -> syn::Result<Vec<Rule<'a>>> {
    let Data::Enum(data) = &input.data else {
        let message = "a lexer is derived on an enum\nhelp: make each kind of token a variant";
        return Err(Error::new(input.ident.span(), message));
    };
    gathered(
        input
            .attrs
            .iter()
            .filter(|_| settings.kind == Macro::Lexer && settings.skips.is_empty())
            .filter_map(logos::unread_skip),
    )?;
    if let Some(callback) = settings.error_callback.as_ref().filter(|_| !settings.like_logos) {
        let message = "only a lexer with the option `like_logos` makes its errors by a callback\n\
                       help: add that option, or write `error = MyError` and implement `From<tdfa::LexError>`";
        return Err(Error::new_spanned(callback, message));
    }

    let mut rules = rules_of_variants(input, data, settings.options.bytes)?;
    gathered(rules.iter().filter_map(callback_for_groups))?;
    for skip in &settings.skips {
        rules.push(match skip {
            Skip::Pattern(text) => Rule::new(text.clone()),
            Skip::Rule(rule) => (|input: ParseStream<'_>| Rule::read(input, false)).parse2(rule.stream())?,
        });
    }
    Ok(rules)
}

fn callback_for_groups(rule: &Rule<'_>) -> Option<Error> {
    let (callback, fields) = (rule.callback.as_ref()?, rule.constructor.as_ref()?.written);
    let kind = match fields {
        Fields::Named(_) if !fields.is_empty() => "named",
        Fields::Unnamed(_) if fields.len() > 1 => "several",
        _ => return None,
    };
    let message = format!(
        "a callback cannot fill {kind} fields, which take groups\nhelp: give the variant one unnamed field, \
         or convert a group with `#[tdfa(with = ...)]` on its field"
    );
    Some(Error::new_spanned(callback, message))
}
