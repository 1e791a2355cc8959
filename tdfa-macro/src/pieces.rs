//! `pieces!`, which declares a macro that hands its pieces to any pattern that names it in `use`.

use crate::input::{Attributes, Call, Piece, list};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Token, Visibility, braced};

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    declaration.parse2(input).unwrap_or_else(|error| error.to_compile_error())
}

fn declaration(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse::<Visibility>()?);
    if !input.peek(syn::Ident) || !input.peek2(syn::token::Brace) {
        return Err(input.error("expected a name and its pieces\nhelp: write `pieces!(name { piece = \"...\" })`"));
    }
    let name: Ident = input.parse()?;
    let content;
    braced!(content in input);
    input.parse::<Option<Token![;]>>()?;
    let (pieces, errors) = checked(&content);

    // An exported macro is named in the root of its crate, where no other may have the same name.
    let mut hasher = DefaultHasher::new();
    (format!("{:?}", name.span()), format!("{:?}", proc_macro2::Span::call_site()), pieces.to_string())
        .hash(&mut hasher);
    let unique = format_ident!("__tdfa_pieces_{:x}", hasher.finish());
    let is_public = matches!(visibility, Visibility::Public(_));
    let (export, inline) = is_public.then(|| (quote!(#[macro_export] #[doc(hidden)]), quote!(#[doc(inline)]))).unzip();
    let (conditions, rule) = (Attributes::new(&attributes).conditions(), Call::import_rule(&pieces));
    let errors = errors.iter().map(Error::to_compile_error);
    Ok(quote! {
        #(#conditions #errors)*
        #conditions #export macro_rules! #unique { #rule }
        #(#attributes)* #inline #visibility use #unique as #name;
    })
}

/// The pieces as they are written, so that later errors point here. One that is wrong is replaced, so that
/// its uses raise no more errors.
fn checked(input: ParseStream<'_>) -> (TokenStream, Vec<Error>) {
    let (mut pieces, mut errors) = (TokenStream::new(), Vec::new());
    let mut names = Vec::new();
    let read = list(input, |input| {
        let mut written = Vec::new();
        while !input.is_empty() && !input.peek(Token![,]) {
            written.push(input.parse::<TokenTree>()?);
        }
        let name = written.first().filter(|first| matches!(first, TokenTree::Ident(_)));
        match syn::parse2::<Piece>(written.iter().cloned().collect()).and_then(well_formed) {
            Ok(piece) if names.contains(&piece.name) => {
                let message =
                    format!("the piece `{}` is defined twice\nhelp: give each piece its own name", piece.name);
                errors.push(Error::new(piece.name.span(), message));
            }
            Ok(piece) => {
                names.push(piece.name);
                pieces.extend(quote!(#(#written)*,));
            }
            Err(error) => {
                errors.push(error);
                pieces.extend(name.map(|name| quote!(#name = "_",)));
            }
        }
        Ok(())
    });
    errors.extend(read.err());
    (pieces, errors)
}

fn well_formed(piece: Piece) -> syn::Result<Piece> {
    match tdfa_core::check_piece(&piece.text.value) {
        Ok(()) => Ok(piece),
        Err(error) => Err(Error::new(piece.text.span_at(error.span().map_or(0, |span| span.start)), error)),
    }
}
