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

    let mut rules = rules_of_variants(input, data, settings)?;
    gathered(rules.iter().filter_map(callback_for_groups))?;
    for skip in &settings.skips {
        rules.push(match skip {
            Skip::Pattern(text) => Rule::new(text.clone()),
            Skip::Rule(rule) => (|input: ParseStream<'_>| Rule::read(input, false)).parse2(rule.stream())?,
        });
    }
    // Logos takes an enum with no rule at all. This one matches nothing.
    if rules.is_empty() {
        rules.push(Rule::new(syn::parse_quote!("[a&&b]")));
    }
    for rule in &mut rules {
        spread_flag_x(&mut rule.text.value, settings);
    }
    Ok(rules)
}

/// Writes the subpatterns into a `pattern` that has the flag `x`, which in logos reaches them, and does not reach a piece.
fn spread_flag_x(pattern: &mut String, settings: &Settings) {
    let mut written = pattern.clone();
    for (name, text) in settings.options.defines.iter().rev().filter(|(name, _)| settings.subpatterns.contains(name)) {
        let longer = written.replace(&format!("(?&{name})"), &format!("(?:{text})"));
        // One that cannot stand there, such as `#`, stays a piece.
        if longer != written && tdfa_core::check_piece(&longer).is_ok() {
            written = longer;
        }
    }
    // Any other pattern keeps its pieces, so that a message about one points at it.
    if written
        .split("(?")
        .skip(1)
        .any(|rest| rest.chars().take_while(char::is_ascii_alphabetic).any(|flag| flag == 'x'))
    {
        *pattern = written;
    }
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
