//! The fields of a struct or a variant, as they are written.

use crate::input::{after_equals, list};
use crate::names;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::cell::Cell;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Fields, GenericArgument, Lit, Member, PathArguments, Token, Type};

pub(crate) struct Field<'a> {
    pub member: Member,
    pub source: Source,
    /// It is the lone unnamed field, and does not say what it takes.
    pub takes_whole_unasked: bool,
    pub attributes: &'a [Attribute],
    pub written: &'a Type,
    /// The type inside an `Option` or a `Vec`, or else the whole.
    pub item: &'a Type,
    pub count: Count,
    pub conversion: Conversion,
    /// It is its type's default where it has no text.
    pub has_default: bool,
    /// No rule gives it any. That is known once they are compiled.
    pub has_no_group: Cell<bool>,
    pub span: Span,
}

/// The text that fills a field.
#[derive(Clone, PartialEq)]
pub(crate) enum Source {
    Whole,
    /// A group, as `regex` counts them.
    Number(usize),
    /// A group, by the name that a field of its own would have.
    Name(String),
}

impl Source {
    pub fn number(&self) -> Option<usize> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }
}

/// What `#[tdfa(...)]` says on a field.
#[derive(Default)]
pub(super) struct FieldOptions {
    pub with: Option<TokenStream>,
    pub group: Option<(Source, Span)>,
    pub radix: Option<(u32, Span)>,
    pub default: Option<Span>,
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
    /// The runtime chooses: as a number, by `FromStr`, or by borrowing.
    ByType,
    Radix(u32),
    With(TokenStream),
}

impl<'a> Field<'a> {
    /// All the fields of a struct or a variant.
    pub fn all(written: &'a Fields, bytes: bool) -> syn::Result<Vec<Self>> {
        let options = written.iter().map(FieldOptions::read).collect::<syn::Result<Vec<_>>>()?;
        let asked: Vec<Source> = options.iter().filter_map(|options| Some(options.group.clone()?.0)).collect();
        let mut next_number = 0;
        let read = |((field, member), options): ((&'a syn::Field, _), FieldOptions)| {
            // The whole match is never absent, so a field with a default is not meant to take that.
            let is_lone = field.ident.is_none() && written.len() == 1;
            let takes_whole_unasked = is_lone && options.group.is_none() && options.default.is_none();
            let source = match (options.group.clone(), &field.ident) {
                (Some((source, _)), _) => source,
                (None, Some(name)) => Source::Name(name.unraw().to_string()),
                (None, None) if takes_whole_unasked => Source::Whole,
                (None, None) if asked.iter().any(|source| matches!(source, Source::Name(_))) => {
                    let message = "beside a field that takes a group by name, no field takes one by its place\nhelp: add `#[tdfa(group = ...)]` here too";
                    return Err(Error::new_spanned(&field.ty, message));
                }
                (None, None) => {
                    next_number += 1;
                    while asked.contains(&Source::Number(next_number)) {
                        next_number += 1;
                    }
                    Source::Number(next_number)
                }
            };
            Ok(Self { takes_whole_unasked, ..Self::new(field, member, source, options, bytes)? })
        };
        written.iter().zip(written.members()).zip(options).map(read).collect()
    }

    fn new(
        field: &'a syn::Field,
        member: Member,
        source: Source,
        FieldOptions { with, radix, default, .. }: FieldOptions,
        bytes: bool,
    ) -> syn::Result<Self> {
        let (count, item) = match (argument_of("Option", &field.ty), argument_of("Vec", &field.ty)) {
            (Some(item), _) => (Count::Optional, item),
            (_, Some(item)) if source != Source::Whole => (Count::Many, item),
            (_, Some(_)) if with.is_none() => {
                let message = "this field takes the whole match once, so it cannot be a `Vec`\nhelp: take a repeated group with `#[tdfa(group = 1)]`, or add `#[tdfa(with = ...)]`";
                return Err(Error::new_spanned(&field.ty, message));
            }
            _ => (Count::One, ungrouped(&field.ty)),
        };
        let conversion = match (with, radix) {
            (Some(_), Some((_, span))) => {
                let message = "the function that `with` names converts this field\nhelp: remove `radix`, or `with`";
                return Err(Error::new(span, message));
            }
            (Some(function), None) => Conversion::With(function),
            (None, Some((radix, _))) => Conversion::Radix(radix),
            (None, None) => conversion(item, bytes)?,
        };
        Ok(Self {
            member,
            source,
            takes_whole_unasked: false,
            attributes: &field.attrs,
            written: &field.ty,
            item,
            count,
            conversion,
            has_default: default.is_some(),
            has_no_group: Cell::new(false),
            span: field.ident.as_ref().map_or_else(|| field.ty.span(), Ident::span),
        })
    }

    /// Its name, or else its index.
    pub fn label(&self) -> String {
        match &self.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(index) => index.index.to_string(),
        }
    }
}

impl FieldOptions {
    pub fn read(field: &syn::Field) -> syn::Result<Self> {
        let mut options = Self::default();
        for attribute in field.attrs.iter().filter(|attribute| attribute.path().is_ident("tdfa")) {
            attribute.parse_args_with(|input: ParseStream<'_>| list(input, |input| options.option(input)))?;
        }
        Ok(options)
    }

    fn option(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        match Ident::parse_any(input)? {
            name if name == "with" && self.with.is_none() => self.with = Some(expression(after_equals(input)?)?),
            name if name == "group" && self.group.is_none() => {
                self.group = Some((group(after_equals(input)?)?, name.span()));
            }
            name if name == "radix" && self.radix.is_none() => {
                self.radix = Some((radix(after_equals(input)?)?, name.span()))
            }
            name if name == "default" && input.peek(Token![=]) => {
                let message =
                    "`default` takes no value\nhelp: it gives the type's own; for another, make the field an `Option`";
                return Err(Error::new(name.span(), message));
            }
            name if name == "default" && self.default.is_none() => self.default = Some(name.span()),
            name => {
                let message = "a field has four options, each once\nhelp: they are `group = 1`, `with = function`, `radix = 16` and `default`";
                return Err(Error::new(name.span(), message));
            }
        }
        Ok(())
    }
}

/// The value of the option `radix`.
fn radix(input: ParseStream<'_>) -> syn::Result<u32> {
    let span = input.span();
    let radix = input.parse::<syn::LitInt>().and_then(|number| number.base10_parse()).ok();
    let message = "a radix is a number from 2 to 36\nhelp: write `radix = 16` for hexadecimal digits";
    radix.filter(|radix| (2..=36).contains(radix)).ok_or_else(|| Error::new(span, message))
}

/// The value of the option `group`.
fn group(input: ParseStream<'_>) -> syn::Result<Source> {
    let span = input.span();
    let named = |name: String| names::field_name(&name).map(Source::Name);
    let source = match input.parse() {
        Ok(Some(Lit::Int(number))) if number.suffix().is_empty() => {
            number.base10_parse().ok().map(|number| if number == 0 { Source::Whole } else { Source::Number(number) })
        }
        Ok(Some(Lit::Str(name))) => named(name.value()),
        Ok(None) => Ident::parse_any(input).ok().and_then(|name| named(name.unraw().to_string())),
        _ => None,
    };
    let message = "expected the number of a group, or a name that is an identifier\nhelp: groups count from 1, by their opening parentheses, and 0 is the whole match";
    source.ok_or_else(|| Error::new(span, message))
}

/// The tokens of a function or a closure. It can have commas of its own, in parameters and in angle brackets.
pub(super) fn expression(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let is_bare_name = input.peek(syn::Ident) && input.peek2(Token![,]);
    let ends = || {
        let ahead = input.fork();
        ahead.is_empty()
            || ahead.parse::<Token![,]>().is_ok()
                && (ahead.is_empty() || is_bare_name || starts_option(&ahead) || starts_flag(&ahead))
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

/// Whether the input goes on with an option of a field that has no value.
fn starts_flag(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.parse::<Ident>().is_ok_and(|name| name == "default") && (ahead.is_empty() || ahead.peek(Token![,]))
}

fn conversion(item: &Type, bytes: bool) -> syn::Result<Conversion> {
    let (lifetime, text, conversion) = match (item, arguments_of("Cow", item).as_deref()) {
        (Type::Reference(reference), _) => (reference.lifetime.as_ref(), &*reference.elem, Conversion::Slice),
        (_, Some([GenericArgument::Lifetime(lifetime), GenericArgument::Type(text)])) => {
            (None, text, if lifetime.ident == "static" { Conversion::Owned } else { Conversion::Borrowed })
        }
        _ => return Ok(Conversion::ByType),
    };
    if matches!(ungrouped(text), Type::Slice(_)) != bytes {
        let (expected, cure) = if bytes { ("&[u8]", "remove") } else { ("&str", "add") };
        let message = format!(
            "a slice of the source is `{expected}` here\nhelp: change the field, or {cure} the option `bytes`, which changes the type of the source"
        );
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
