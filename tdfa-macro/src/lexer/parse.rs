//! The rules of a token enum.

use super::gathered;
use crate::input::{Settings, Text};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use std::rc::Rc;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{
    Attribute, Data, DeriveInput, Error, Fields, GenericArgument, LitByteStr, Member, PathArguments, Token, Type,
};

pub(super) struct Rule {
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
    /// The group that fills it, or `None` for the whole token.
    pub group: Option<String>,
    pub count: Count,
    /// The type to parse, or `None` for a slice of the source.
    pub parsed: Option<TokenStream>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Count {
    One,
    Optional,
    Many,
}

/// The rules in order of priority: the variants', then the skip rules.
pub(super) fn rules(input: &DeriveInput, settings: &mut Settings) -> syn::Result<Vec<Rule>> {
    for attribute in input.attrs.iter().filter(|attribute| attribute.path().is_ident("tdfa")) {
        attribute.parse_args_with(|input: ParseStream<'_>| settings.parse(input))?;
    }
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
    rules.extend(settings.skips.iter().map(|text| Rule { text: text.clone(), variant: None }));
    Ok(rules)
}

fn is_rule(attribute: &Attribute) -> bool {
    attribute.path().is_ident("token") || attribute.path().is_ident("regex")
}

fn misplaced(attribute: &Attribute, home: &str) -> Error {
    Error::new_spanned(attribute, format!("this attribute has no meaning here\nhelp: put it on {home}"))
}

fn variant_rules(variant: &syn::Variant, bytes: bool) -> syn::Result<Vec<Rule>> {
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
    Ok(texts.into_iter().map(|text| Rule { text, variant: Some(variant.clone()) }).collect())
}

fn pattern(attribute: &Attribute) -> syn::Result<Text> {
    attribute.parse_args_with(|input: ParseStream<'_>| {
        let (literal, span) = (attribute.path().is_ident("token"), input.span());
        let text = if literal && input.peek(LitByteStr) {
            Text::new(input.parse::<LitByteStr>()?.value().iter().map(|byte| format!(r"(?-u:\x{byte:02X})")).collect(), span)
        } else if literal {
            Text::new(tdfa_core::escape(&input.parse::<Text>()?.value), span)
        } else {
            input.parse()?
        };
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
        group: field.ident.as_ref().map(|name| name.unraw().to_string()),
        count,
        parsed: (!matches!(item, Type::Reference(_))).then(|| item.to_token_stream()),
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
