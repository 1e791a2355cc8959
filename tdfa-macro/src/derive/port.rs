//! An enum that was written for logos, put in the terms of `#[derive(Lexer)]`.

use crate::input::{Settings, after_equals, list, pattern_of_bytes};
use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{
    Attribute, Data, DeriveInput, Error, GenericParam, Lifetime, Lit, LitBool, LitStr, Meta, Token, Type, parse_quote,
};

/// Turns `#[logos(...)]` into `#[tdfa(...)]`, and puts in the types that it gives to parameters. `lifetime` is that of the
/// source, and `arguments` follow the name of the type.
pub(super) fn translate(
    input: &mut DeriveInput,
    lifetime: &mut Lifetime,
    arguments: &mut TokenStream,
    settings: &mut Settings,
) -> syn::Result<()> {
    let mut port = Port::default();
    let is_for_logos = |attribute: &&Attribute| attribute.path().is_ident("logos");
    let read = input.attrs.iter().filter(is_for_logos).try_for_each(|attribute| {
        attribute.parse_args_with(|input: ParseStream<'_>| list(input, |input| port.option(input)))
    });
    let Port { options, subpatterns, types, lifetime: named } = port;
    let is_implicit = named.is_none();
    if let Some(named) = named {
        *lifetime = chosen_lifetime(input, named)?;
    }
    // Logos calls the implicit lifetime `'s`, whatever the enum calls it.
    let renamed = |old: &Ident| (is_implicit && old == "s").then(|| lifetime.ident.clone());
    let options = options.into_iter().map(|option| with_lifetimes(option, &renamed, None));
    let pieces = subpatterns.iter().map(|(name, literal)| piece(name, literal));
    settings.subpatterns = subpatterns.iter().map(|(name, _)| name.unraw().to_string()).collect();
    input.attrs.push(parse_quote!(#[tdfa(#(#options,)* #(#pieces,)*)]));
    read.and_then(|()| outdated(input))?;
    if let Data::Enum(data) = &mut input.data {
        for attribute in data.variants.iter_mut().flat_map(|variant| &mut variant.attrs) {
            if let Meta::List(rule) = &mut attribute.meta {
                rule.tokens = with_lifetimes(std::mem::take(&mut rule.tokens), &renamed, None);
            }
        }
    }

    let source = |_: &Ident| is_implicit.then(|| lifetime.ident.clone());
    let concrete = |(name, ty): (Ident, Type)| {
        (name, with_lifetimes(ty.into_token_stream(), &source, is_implicit.then_some(&*lifetime)))
    };
    give_types(input, &types.into_iter().map(concrete).collect::<Vec<_>>(), lifetime, arguments)
}

/// What `#[logos(...)]` says.
#[derive(Default)]
struct Port {
    /// As `#[tdfa(...)]` spells them.
    options: Vec<TokenStream>,
    subpatterns: Vec<(Ident, Lit)>,
    types: Vec<(Ident, Type)>,
    /// The value of the option `lifetime`, in which `none` is `None`.
    lifetime: Option<Option<Lifetime>>,
}

impl Port {
    fn option(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let name = Ident::parse_any(input)?;
        match &*name.to_string() {
            "skip" | "error" if input.peek(syn::token::Paren) => self.add(&name, input.parse::<Group>()?),
            "skip" => {
                input.parse::<Option<Token![=]>>()?;
                let pattern: Lit = input.parse()?;
                self.add(&name, quote!((#pattern)));
            }
            "extras" | "error" => self.assign(&name, after_equals(input)?.parse::<Type>()?),
            "crate" => self.assign(&name, after_equals(input)?.call(syn::Path::parse_mod_style)?),
            "utf8" if !after_equals(input)?.parse::<LitBool>()?.value => {
                self.options.push(quote_spanned!(name.span()=> bytes))
            }
            "utf8" => {}
            "subpattern" => self.subpatterns.push((Ident::parse_any(input)?, after_equals(input)?.parse()?)),
            "type" => self.types.push((input.parse()?, after_equals(input)?.parse()?)),
            "lifetime" => self.lifetime = Some(lifetime_or_none(after_equals(input)?)?),
            // No graph is exported, as without the feature `debug` of logos.
            "export_dir" => drop(after_equals(input)?.parse::<LitStr>()?),
            "source" => {
                let message = "logos 0.16 has no option `source`\nhelp: write `utf8 = false` for a `[u8]`, and nothing for a `str`";
                return Err(Error::new(name.span(), message));
            }
            other => {
                let message = format!(
                    "unknown option `{other}`\nhelp: the options of logos are `skip`, `subpattern`, `extras`, `error`, `utf8`, \
                     `type`, `lifetime`, `crate` and `export_dir`"
                );
                return Err(Error::new(name.span(), message));
            }
        }
        Ok(())
    }

    fn add(&mut self, name: &Ident, rest: impl ToTokens) {
        self.options.push(quote!(#name #rest));
    }

    fn assign(&mut self, name: &Ident, value: impl ToTokens) {
        self.add(name, quote!(= #value));
    }
}

fn lifetime_or_none(input: ParseStream<'_>) -> syn::Result<Option<Lifetime>> {
    let wrong = input.error("expected the lifetime of the source\nhelp: name one of the enum's, or write `none`");
    if input.peek(Lifetime) {
        return input.parse().map(Some);
    }
    input.parse::<Ident>().ok().filter(|name| name == "none").map(|_| None).ok_or(wrong)
}

/// The lifetime that the option `lifetime` has `named`, or else one that the enum does not have.
fn chosen_lifetime(input: &DeriveInput, named: Option<Lifetime>) -> syn::Result<Lifetime> {
    let is_own = |lifetime: &Lifetime| input.generics.lifetimes().any(|own| own.lifetime == *lifetime);
    let Some(named) = named else {
        let mut fresh = Lifetime::new("'s", Span::call_site());
        while is_own(&fresh) {
            fresh = Lifetime::new(&format!("{fresh}_"), Span::call_site());
        }
        return Ok(fresh);
    };
    let message = "the enum has no such lifetime\nhelp: name one of its parameters, or write `none`";
    if is_own(&named) { Ok(named) } else { Err(Error::new_spanned(named, message)) }
}

/// A subpattern as the option `define`. It keeps its own Unicode mode wherever it is used.
fn piece(name: &Ident, literal: &Lit) -> TokenStream {
    let pattern = match literal {
        Lit::ByteStr(bytes) => LitStr::new(&pattern_of_bytes(bytes), bytes.span()).into_token_stream(),
        text => quote_spanned!(text.span()=> "(?u)" #text),
    };
    quote!(define(#name = #pattern))
}

/// One error for all that logos has dropped since 0.12.
fn outdated(input: &DeriveInput) -> syn::Result<()> {
    let Data::Enum(data) = &input.data else { return Ok(()) };
    for attribute in input.attrs.iter().chain(data.variants.iter().flat_map(|variant| &variant.attrs)) {
        let name = attribute.path().get_ident().map(Ident::to_string).unwrap_or_default();
        let cure = match (&*name, &attribute.meta) {
            ("error", Meta::Path(_)) => {
                "remove it: the lexer now gives `Result<Token, ()>`, with `Err` for text that no rule matches\n\
                 help: a rule with `logos::skip` can stay where it is, or become `#[logos(skip \"...\")]` on the enum"
            }
            ("end", Meta::Path(_)) => "remove it: the lexer is an iterator, and ends with `None`",
            ("extras", Meta::NameValue(_)) => "write `#[logos(extras = State)]`",
            ("token" | "regex", Meta::NameValue(_)) => "put the text in parentheses, as in `#[token(\"...\")]`",
            _ => continue,
        };
        let message =
            format!("this `#[{name}]` is that of an earlier logos, and these are the attributes of 0.16\nhelp: {cure}");
        return Err(Error::new_spanned(attribute, message));
    }
    Ok(())
}

/// Replaces each type parameter among `types`, so that the lexer is that for these types alone.
fn give_types(
    input: &mut DeriveInput,
    types: &[(Ident, TokenStream)],
    lifetime: &Lifetime,
    arguments: &mut TokenStream,
) -> syn::Result<()> {
    let generics = &mut input.generics;
    if let Some((name, _)) = types.iter().find(|(name, _)| generics.type_params().all(|own| own.ident != *name)) {
        return Err(Error::new(name.span(), "the enum has no such type parameter\nhelp: name one of its parameters"));
    }
    if types.is_empty() {
        return Ok(());
    }
    *arguments = with_types(std::mem::take(arguments), types);
    let is_given =
        |own: &GenericParam| matches!(own, GenericParam::Type(own) if types.iter().any(|(name, _)| own.ident == *name));
    generics.params = std::mem::take(&mut generics.params).into_iter().filter(|own| !is_given(own)).collect();
    let borrows = std::cell::Cell::new(false);
    let note = |used: &Ident| {
        borrows.set(borrows.get() || *used == lifetime.ident);
        None
    };
    with_lifetimes(arguments.clone(), &note, None);
    if borrows.get() && generics.lifetimes().all(|own| own.lifetime != *lifetime) {
        generics.params.insert(0, parse_quote!(#lifetime));
    }
    generics.where_clause = syn::parse2(with_types(generics.where_clause.to_token_stream(), types))?;
    let Data::Enum(data) = &mut input.data else { return Ok(()) };
    for field in data.variants.iter_mut().flat_map(|variant| &mut variant.fields) {
        field.ty = syn::parse2(with_types(field.ty.to_token_stream(), types))?;
    }
    Ok(())
}

/// `tokens`, with each name among `types` replaced where it starts a path.
fn with_types(tokens: TokenStream, types: &[(Ident, TokenStream)]) -> TokenStream {
    rewritten(tokens, &|before, token, after| {
        let TokenTree::Ident(name) = token else { return None };
        let ty = &types.iter().find(|(known, _)| known == name)?.1;
        let is_later_segment = matches!(before, [.., first, second] if is_joined(first, ':') && is_mark(second, ':'));
        let is_qualifier = after.is_some_and(|next| is_joined(next, ':'));
        (!is_later_segment).then(|| if is_qualifier { quote!(<#ty>) } else { ty.clone() })
    })
}

/// `tokens`, with the lifetimes that `renamed` has a name for, and with `elided` after each `&` that has none.
fn with_lifetimes(
    tokens: TokenStream,
    renamed: &dyn Fn(&Ident) -> Option<Ident>,
    elided: Option<&Lifetime>,
) -> TokenStream {
    rewritten(tokens, &|before, token, after| match token {
        TokenTree::Ident(name) if before.last().is_some_and(|last| is_mark(last, '\'')) => {
            renamed(name).map(Ident::into_token_stream)
        }
        _ if is_mark(token, '&') && !after.is_some_and(|next| is_mark(next, '\'')) => {
            elided.map(|elided| quote!(& #elided))
        }
        _ => None,
    })
}

/// What to put for a token, given those before it and the one after.
type Rewrite<'a> = dyn Fn(&[TokenTree], &TokenTree, Option<&TokenTree>) -> Option<TokenStream> + 'a;

fn rewritten(tokens: TokenStream, rewrite: &Rewrite<'_>) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let one = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => {
            let mut copy = Group::new(group.delimiter(), rewritten(group.stream(), rewrite));
            copy.set_span(group.span());
            copy.into_token_stream()
        }
        _ => rewrite(&tokens[..index], token, tokens.get(index + 1)).unwrap_or_else(|| token.to_token_stream()),
    };
    tokens.iter().enumerate().map(one).collect()
}

fn is_mark(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == wanted)
}

fn is_joined(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == wanted && mark.spacing() == Spacing::Joint)
}
