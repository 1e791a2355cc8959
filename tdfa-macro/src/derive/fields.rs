//! The fields of a struct or a variant, as they are written.

use crate::input::{after_equals, list};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Error, GenericArgument, Member, PathArguments, Token, Type};

pub(crate) struct Field<'a> {
    pub member: Member,
    /// The name, which is that of its group, or `None` if it takes the whole match.
    pub name: Option<String>,
    pub written: &'a Type,
    /// The type inside an `Option` or a `Vec`, or else the whole.
    pub item: &'a Type,
    pub count: Count,
    pub conversion: Conversion,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Count {
    One,
    Optional,
    Many,
}

/// How text becomes an item.
pub(crate) enum Conversion {
    Slice,
    Borrowed,
    /// A `Cow<'static, _>`.
    Owned,
    FromStr,
    With(TokenStream),
}

impl<'a> Field<'a> {
    pub fn new(field: &'a syn::Field, bytes: bool) -> syn::Result<Self> {
        let with = with(field)?;
        let (count, item) = match (argument_of("Option", &field.ty), argument_of("Vec", &field.ty)) {
            (Some(item), _) => (Count::Optional, item),
            (_, Some(item)) if field.ident.is_some() => (Count::Many, item),
            (_, Some(_)) if with.is_none() => {
                let message = "an unnamed field takes the whole match once, so it cannot be a `Vec`\nhelp: name the field after a repeated group, or add `#[tdfa(with = ...)]`";
                return Err(Error::new_spanned(&field.ty, message));
            }
            _ => (Count::One, ungrouped(&field.ty)),
        };
        Ok(Self {
            member: field.ident.clone().map_or_else(|| Member::from(0), Member::Named),
            name: field.ident.as_ref().map(|name| name.unraw().to_string()),
            written: &field.ty,
            item,
            count,
            conversion: with.map_or_else(|| conversion(item, bytes), |with| Ok(Conversion::With(with)))?,
            span: field.ident.as_ref().map_or_else(|| field.ty.span(), Ident::span),
        })
    }

    /// Whether it is made by `FromStr`, and its type has one of these `parameters` in it.
    pub fn parses_any_of(&self, parameters: &[&Ident]) -> bool {
        fn mentions(tokens: TokenStream, names: &[&Ident]) -> bool {
            tokens.into_iter().any(|token| match token {
                TokenTree::Ident(name) => names.contains(&&name),
                TokenTree::Group(group) => mentions(group.stream(), names),
                _ => false,
            })
        }
        matches!(self.conversion, Conversion::FromStr) && mentions(self.item.to_token_stream(), parameters)
    }
}

/// The function in `#[tdfa(with = ...)]`.
pub(super) fn with(field: &syn::Field) -> syn::Result<Option<TokenStream>> {
    let mut with = None;
    let mut option = |input: ParseStream<'_>| {
        let name = Ident::parse_any(input)?;
        if name != "with" || with.is_some() {
            return Err(Error::new(
                name.span(),
                "a field has one option, once\nhelp: write `#[tdfa(with = function)]`",
            ));
        }
        with = Some(expression(after_equals(input)?)?);
        Ok(())
    };
    for attribute in field.attrs.iter().filter(|attribute| attribute.path().is_ident("tdfa")) {
        attribute.parse_args_with(|input: ParseStream<'_>| list(input, &mut option))?;
    }
    Ok(with)
}

/// The tokens of a function or a closure. It can have commas of its own, in parameters and in angle brackets.
pub(super) fn expression(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let is_bare_name = input.peek(syn::Ident) && input.peek2(Token![,]);
    let ends = || {
        let ahead = input.fork();
        ahead.is_empty()
            || ahead.parse::<Token![,]>().is_ok() && (ahead.is_empty() || is_bare_name || starts_option(&ahead))
    };
    if ends() {
        return Err(input.error("expected a function or a closure"));
    }
    let mut tokens = TokenStream::new();
    while !ends() {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

/// Whether the input goes on with `name = ` or `ignore(`.
pub(super) fn starts_option(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.parse::<Ident>().is_ok_and(|name| ahead.peek(Token![=]) || name == "ignore" && ahead.peek(syn::token::Paren))
}

fn conversion(item: &Type, bytes: bool) -> syn::Result<Conversion> {
    let (lifetime, text, conversion) = match (item, arguments_of("Cow", item).as_deref()) {
        (Type::Reference(reference), _) => (reference.lifetime.as_ref(), &*reference.elem, Conversion::Slice),
        (_, Some([GenericArgument::Lifetime(lifetime), GenericArgument::Type(text)])) => {
            (None, text, if lifetime.ident == "static" { Conversion::Owned } else { Conversion::Borrowed })
        }
        _ => return Ok(Conversion::FromStr),
    };
    if matches!(ungrouped(text), Type::Slice(_)) != bytes {
        let (expected, cure) = if bytes { ("&[u8]", "remove") } else { ("&str", "add") };
        let message =
            format!("a slice of the source is `{expected}` here\nhelp: change the field, or {cure} the option `bytes`");
        return Err(Error::new_spanned(item, message));
    }
    if lifetime.is_some_and(|lifetime| lifetime.ident == "static")
        || matches!(item, Type::Reference(reference) if reference.mutability.is_some())
    {
        let message = "a slice borrows from the source\nhelp: give the type a lifetime `'h`, and write `&'h` here";
        return Err(Error::new_spanned(item, message));
    }
    Ok(conversion)
}

/// A type from a `macro_rules!` comes in an invisible group.
fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        Type::Paren(paren) => ungrouped(&paren.elem),
        _ => ty,
    }
}

/// What is in the angle brackets of `container<...>`.
fn arguments_of<'a>(container: &str, ty: &'a Type) -> Option<Vec<&'a GenericArgument>> {
    let Type::Path(path) = ungrouped(ty) else { return None };
    let segment = path.path.segments.last().filter(|segment| segment.ident == container)?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    Some(arguments.args.iter().collect())
}

/// The `T` of `container<T>`.
fn argument_of<'a>(container: &str, ty: &'a Type) -> Option<&'a Type> {
    let GenericArgument::Type(argument) = *arguments_of(container, ty)?.first()? else { return None };
    Some(ungrouped(argument))
}
