//! `#[token(...)]` and `#[regex(...)]`, on a variant or a struct.

use super::errors::gathered;
use super::fields::{Field, FieldOptions, expression, starts_option};
use crate::input::{Macro, Settings, Text, after_equals, list};
use proc_macro2::{Ident, Span, TokenStream};
use std::rc::Rc;
use syn::parse::ParseStream;
use syn::{Attribute, DataEnum, DeriveInput, Error, Fields, LitInt, Token, parenthesized};

pub(crate) struct Rule<'a> {
    pub text: Text,
    /// `None` for a lexer's skip rule.
    pub constructor: Option<Rc<Constructor<'a>>>,
    /// It is a `#[token]`.
    pub is_literal: bool,
    pub ignores_case: bool,
    pub priority: Option<(u32, Span)>,
    pub callback: Option<TokenStream>,
}

/// A variant, or a struct.
pub(crate) struct Constructor<'a> {
    pub name: &'a Ident,
    pub attributes: &'a [Attribute],
    pub written: &'a Fields,
    /// Empty if callbacks fill them.
    pub fields: Vec<Field<'a>>,
}

impl Rule<'_> {
    pub fn new(text: Text) -> Self {
        Self { text, constructor: None, is_literal: false, ignores_case: false, priority: None, callback: None }
    }

    /// Reads what is in the parentheses of a `#[token]` or a `#[regex]`.
    pub fn read(input: ParseStream<'_>, is_literal: bool) -> syn::Result<Self> {
        let text = if is_literal { Text::parse_verbatim(input)? } else { Text::parse_rule(input)? };
        let mut rule = Self { is_literal, ignores_case: text.has_suffix, ..Self::new(text) };
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        list(input, |input| rule.option(input))?;
        Ok(rule)
    }

    fn option(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let span = input.span();
        let twice = |what| Error::new(span, format!("the rule has {what} already\nhelp: remove one"));
        let is_named = starts_option(input);
        let name: Option<Ident> = if is_named { input.parse()? } else { None };
        match name.as_ref().map_or("callback".into(), Ident::to_string).as_str() {
            "callback" if self.callback.is_some() => return Err(twice("a callback")),
            "callback" => self.callback = Some(expression(if is_named { after_equals(input)? } else { input })?),
            "priority" if self.priority.is_some() => return Err(twice("a priority")),
            "priority" => {
                let number = after_equals(input)?.parse::<LitInt>().and_then(|number| number.base10_parse());
                let wrong =
                    |error: Error| Error::new(error.span(), "a priority is a number from 0 up\nhelp: the default is 0");
                self.priority = Some((number.map_err(wrong)?, span));
            }
            // `.*` needs no permission here.
            "allow_greedy" => _ = after_equals(input)?.parse::<syn::LitBool>()?,
            "ignore" => self.ignore(input)?,
            other => {
                let message = format!(
                    "unknown option `{other}`\nhelp: a rule takes a callback, `priority = 1`, `ignore(case)` and `ignore(ascii_case)`"
                );
                return Err(Error::new(span, message));
            }
        }
        Ok(())
    }

    fn ignore(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let content;
        parenthesized!(content in input);
        let mut is_ascii_only = !content.is_empty();
        list(&content, |input| {
            let what = input.parse::<Ident>()?;
            is_ascii_only &= what == "ascii_case";
            let message =
                "only case can be ignored\nhelp: write `ignore(case)`, or `ignore(ascii_case)` for ASCII letters alone";
            if what == "case" || what == "ascii_case" { Ok(()) } else { Err(Error::new(what.span(), message)) }
        })?;
        if is_ascii_only {
            self.text.options.ignores_ascii_case = true;
        } else {
            self.text.ignore_case();
        }
        self.ignores_case = true;
        Ok(())
    }
}

/// The message for a rule in whose place the `winners` among `rules` win. The `cure` is for where there are any.
pub(crate) fn never_wins(rules: &[Rule<'_>], winners: &[usize], cure: &str) -> String {
    if winners.is_empty() {
        return "this rule matches nothing\nhelp: check its classes and assertions, or remove it".into();
    }
    let describe = |&winner: &usize| {
        let pattern = tdfa_core::printable(&rules[winner].text.value);
        match &rules[winner].constructor {
            Some(variant) => format!("`{}` (`{pattern}`)", variant.name),
            None => format!("the skip rule `{pattern}`"),
        }
    };
    let winners = winners.iter().map(describe).collect::<Vec<_>>().join(" or ");
    format!("this rule can never win: all that it matches is taken by {winners}\nhelp: {cure}")
}

fn is_rule(attribute: &Attribute) -> bool {
    attribute.path().is_ident("token") || attribute.path().is_ident("regex")
}

fn misplaced(attribute: &Attribute, home: &str) -> Error {
    Error::new_spanned(attribute, format!("this attribute has no meaning here\nhelp: put it on {home}"))
}

/// The rules among the `attributes` of a variant or a struct.
pub(crate) fn rules_of<'a>(
    attributes: &'a [Attribute],
    name: &'a Ident,
    written: &'a Fields,
    bytes: bool,
) -> syn::Result<Vec<Rule<'a>>> {
    let read = |attribute: &Attribute| {
        attribute.parse_args_with(|input: ParseStream<'_>| Rule::read(input, attribute.path().is_ident("token")))
    };
    let mut rules: Vec<Rule<'a>> =
        attributes.iter().filter(|attribute| is_rule(attribute)).map(read).collect::<syn::Result<_>>()?;
    if let Some(rule) = written.iter().flat_map(|field| &field.attrs).find(|attribute| is_rule(attribute)) {
        return Err(misplaced(rule, &format!("`{name}`, with a group that is named after the field")));
    }
    let is_filled_by_groups = rules.iter().any(|rule| rule.callback.is_none());
    for field in written.iter().filter(|_| !is_filled_by_groups && !rules.is_empty()) {
        let message = |option| format!("the callback fills this field\nhelp: remove `{option}`, or the callback");
        match FieldOptions::read(field)? {
            FieldOptions { with: Some(function), .. } => return Err(Error::new_spanned(function, message("with"))),
            FieldOptions { group: Some((_, span)), .. } => return Err(Error::new(span, message("group"))),
            FieldOptions { radix: Some((_, span)), .. } => return Err(Error::new(span, message("radix"))),
            FieldOptions { default: Some(span), .. } => return Err(Error::new(span, message("default"))),
            _ => {}
        }
    }
    let fields = if is_filled_by_groups { Field::all(written, bytes)? } else { Vec::new() };
    let captured: Vec<usize> = fields.iter().filter_map(|field| field.source.number()).collect();
    let constructor = Rc::new(Constructor { name, attributes, written, fields });
    for rule in &mut rules {
        rule.constructor = Some(constructor.clone());
        rule.text.options.captured.clone_from(&captured);
    }
    Ok(rules)
}

/// The rules of all the variants, in order.
pub(crate) fn rules_of_variants<'a>(
    input: &DeriveInput,
    data: &'a DataEnum,
    settings: &Settings,
) -> syn::Result<Vec<Rule<'a>>> {
    let (mut rules, mut errors) = (Vec::new(), Vec::new());
    errors.extend(input.attrs.iter().filter(|attribute| is_rule(attribute)).map(|rule| misplaced(rule, "a variant")));
    for variant in &data.variants {
        let options = variant.attrs.iter().filter(|attribute| attribute.path().is_ident("tdfa"));
        errors.extend(options.map(|options| misplaced(options, "the enum, or on a field")));
        match rules_of(&variant.attrs, &variant.ident, &variant.fields, settings.options.bytes) {
            Ok(found) => rules.extend(found),
            Err(error) => errors.push(error),
        }
    }
    gathered(errors)?;
    if rules.is_empty() && settings.skips.is_empty() && settings.kind != Macro::Logos {
        let message = "the enum has no rule\nhelp: put `#[token(\"...\")]` or `#[regex(\"...\")]` on a variant";
        return Err(Error::new(input.ident.span(), message));
    }
    Ok(rules)
}
