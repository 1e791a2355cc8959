//! The rules of a token enum.

use super::errors::gathered;
use crate::input::{Settings, Text};
use proc_macro2::{Ident, Span};
use std::rc::Rc;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, Fields, GenericArgument, Member, PathArguments, Token, Type};

pub(super) struct WrittenRule {
    pub text: Text,
    /// `None` for a skip rule.
    pub variant: Option<Rc<Variant>>,
}

pub(super) struct Variant {
    pub name: Ident,
    pub fields: Vec<Field>,
}

pub(super) struct Field {
    pub member: Member,
    /// The name, which is that of its group, or `None` if it takes the whole token.
    pub name: Option<String>,
    pub count: Count,
    /// Where the type to parse is written, or `None` for a slice of the source.
    pub parsed: Option<Span>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Count {
    One,
    Optional,
    Many,
}

/// Reads `#[tdfa(...)]` on the enum.
pub(super) fn options(input: &DeriveInput, settings: &mut Settings) -> syn::Result<()> {
    let mut attributes = input.attrs.iter().filter(|attribute| attribute.path().is_ident("tdfa"));
    attributes.try_for_each(|attribute| attribute.parse_args_with(|input: ParseStream<'_>| settings.parse(input)))
}

/// The rules in order of priority: the variants', then the skip rules.
pub(super) fn rules(input: &DeriveInput, settings: &Settings) -> syn::Result<Vec<WrittenRule>> {
    let Data::Enum(data) = &input.data else {
        return Err(Error::new(
            input.ident.span(),
            "`Lexer` is derived on an enum\nhelp: make each kind of token a variant",
        ));
    };
    if input.generics.params.len() > input.generics.lifetimes().count().min(1) {
        let message =
            "a token type cannot be generic, except over one lifetime\nhelp: keep only the lifetime of the source";
        return Err(Error::new_spanned(&input.generics, message));
    }

    let (mut rules, mut errors) = (Vec::new(), Vec::new());
    errors.extend(input.attrs.iter().filter(|attribute| is_rule(attribute)).map(|rule| misplaced(rule, "a variant")));
    for variant in &data.variants {
        let options = variant.attrs.iter().filter(|attribute| attribute.path().is_ident("tdfa"));
        errors.extend(options.map(|options| misplaced(options, "the enum")));
        match variant_rules(variant, settings.options.bytes) {
            Ok(found) => rules.extend(found),
            Err(error) => errors.push(error),
        }
    }
    gathered(errors)?;
    if rules.is_empty() {
        let message = "the lexer has no rule\nhelp: put `#[token(\"...\")]` or `#[regex(\"...\")]` on a variant";
        return Err(Error::new(input.ident.span(), message));
    }
    rules.extend(settings.skips.iter().map(|text| WrittenRule { text: text.clone(), variant: None }));
    Ok(rules)
}

fn is_rule(attribute: &Attribute) -> bool {
    attribute.path().is_ident("token") || attribute.path().is_ident("regex")
}

fn misplaced(attribute: &Attribute, home: &str) -> Error {
    Error::new_spanned(attribute, format!("this attribute has no meaning here\nhelp: put it on {home}"))
}

fn variant_rules(variant: &syn::Variant, bytes: bool) -> syn::Result<Vec<WrittenRule>> {
    let texts =
        variant.attrs.iter().filter(|attribute| is_rule(attribute)).map(pattern).collect::<syn::Result<Vec<_>>>()?;
    if texts.is_empty() {
        return Ok(Vec::new());
    }
    if matches!(variant.fields, Fields::Unnamed(_)) && variant.fields.len() > 1 {
        let message =
            "a variant has at most one unnamed field, which takes the whole token\nhelp: name the fields after groups";
        return Err(Error::new_spanned(&variant.fields, message));
    }
    let fields = variant.fields.iter().map(|written| field(written, bytes)).collect::<syn::Result<_>>()?;
    let variant = Rc::new(Variant { name: variant.ident.clone(), fields });
    Ok(texts.into_iter().map(|text| WrittenRule { text, variant: Some(variant.clone()) }).collect())
}

fn pattern(attribute: &Attribute) -> syn::Result<Text> {
    attribute.parse_args_with(|input: ParseStream<'_>| {
        let text = if attribute.path().is_ident("token") { Text::parse_verbatim(input)? } else { input.parse()? };
        input.parse::<Option<Token![,]>>()?;
        if !input.is_empty() {
            return Err(input.error("a rule takes only its pattern\nhelp: the order of variants sets priority, and fields take the place of callbacks"));
        }
        Ok(text)
    })
}

fn field(field: &syn::Field, bytes: bool) -> syn::Result<Field> {
    let (count, item) = match (argument_of("Option", &field.ty), argument_of("Vec", &field.ty)) {
        (Some(item), _) => (Count::Optional, item),
        (_, Some(item)) => (Count::Many, item),
        _ => (Count::One, ungrouped(&field.ty)),
    };
    if count == Count::Many && field.ident.is_none() {
        let message = "an unnamed field takes the whole token once, so it cannot be a `Vec`\nhelp: name the field after a repeated group";
        return Err(Error::new_spanned(&field.ty, message));
    }
    if let Type::Reference(reference) = item
        && matches!(ungrouped(&reference.elem), Type::Slice(_)) != bytes
    {
        let (expected, cure) = if bytes { ("&[u8]", "remove") } else { ("&str", "add") };
        let message = format!(
            "a slice of this lexer's source is `{expected}`\nhelp: change the field, or {cure} the option `bytes`"
        );
        return Err(Error::new_spanned(item, message));
    }
    if let Type::Reference(reference) = item
        && (reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident == "static")
            || reference.mutability.is_some())
    {
        let message = "a slice borrows from the source\nhelp: give the enum a lifetime `'h`, and write `&'h` here";
        return Err(Error::new_spanned(item, message));
    }
    Ok(Field {
        member: field.ident.clone().map_or_else(|| Member::from(0), Member::Named),
        name: field.ident.as_ref().map(|name| name.unraw().to_string()),
        count,
        parsed: (!matches!(item, Type::Reference(_))).then(|| item.span()),
        span: field.ident.as_ref().map_or_else(|| field.ty.span(), Ident::span),
    })
}

/// A type from a `macro_rules!` comes in an invisible group.
fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        Type::Paren(paren) => ungrouped(&paren.elem),
        _ => ty,
    }
}

/// The `T` of `container<T>`.
fn argument_of<'a>(container: &str, ty: &'a Type) -> Option<&'a Type> {
    let Type::Path(path) = ungrouped(ty) else { return None };
    let segment = path.path.segments.last().filter(|segment| segment.ident == container)?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    let GenericArgument::Type(argument) = arguments.args.first()? else { return None };
    Some(ungrouped(argument))
}
