//! The code that fills fields. `__source`, `__start`, `__end`, `__tags` and `__record` are those of the match.

use super::check::group_of;
use super::fields::{Conversion, Count, Field, Source};
use super::rules::Constructor;
use crate::matcher::{number, slots_name};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use tdfa_core::Plan;
use tdfa_core::plan::RuleLayout;

pub(crate) struct Values<'a> {
    /// The path of `tdfa::__private`.
    pub runtime: &'a TokenStream,
    /// `str` or `[u8]`.
    pub haystack: &'a TokenStream,
    /// The module of the matcher.
    pub module: &'a Ident,
    /// The index of the rule in that matcher.
    pub rule: usize,
    pub layout: &'a RuleLayout,
    /// What to return when the text in this range is no value for the field.
    pub failure: &'a dyn Fn(&Field<'_>, TokenStream) -> TokenStream,
}

impl Constructor<'_> {
    /// Whether its value needs the function for the rule's slots.
    pub fn needs_slots(&self) -> bool {
        self.fields.iter().any(|field| field.source != Source::Whole)
    }
}

impl Values<'_> {
    /// The value of `constructor`, whose path this is.
    pub fn of(&self, path: &TokenStream, constructor: &Constructor<'_>) -> TokenStream {
        let members = constructor.fields.iter().map(|field| &field.member);
        let values = constructor.fields.iter().map(|field| self.field(field));
        let (module, function) = (self.module, slots_name(self.rule));
        let slots = constructor
            .needs_slots()
            .then(|| quote!(let __slots = #module::#function(__start, __end, &__tags, __record);));
        quote!({ #slots #path { #(#members: #values),* } })
    }

    fn field(&self, field: &Field<'_>) -> TokenStream {
        let runtime = self.runtime;
        let empty = if field.count == Count::Many { quote!(#runtime::Vec::new()) } else { quote!(#runtime::None) };
        let slot = group_of(field, self.layout).map(|group| group.slot);
        let (open, close) = match slot.map(|slot| (number(slot), number(slot + 1))) {
            Some((open, close)) => (quote!(__slots[#open]), quote!(__slots[#close])),
            None if field.source == Source::Whole => (quote!(__start), quote!(__end)),
            None => return empty,
        };
        let range =
            if field.count == Count::Many { quote!(#runtime::Match::range(&__value)) } else { quote!(#open..#close) };
        let (item, place) = self.item(field, range);
        let put = located(quote!(#runtime::Put), place);
        let put = quote_spanned!(Span::call_site().located_at(place)=> #put(&mut __field, #item).__put(););
        let written = field.written;
        match (field.count, slot.map(number)) {
            (Count::One, _) => quote!({ let __text = #runtime::part(__source, #open, #close); #item }),
            (Count::Many, Some(slot)) => quote!({
                let mut __field: #written = #empty;
                for __value in #runtime::Buffer::spans(__record, __source, #slot) {
                    let __text = #runtime::Match::text(&__value);
                    #put
                }
                __field
            }),
            _ => quote!({
                let mut __field: #written = #empty;
                if let #runtime::Some(__text) = #runtime::optional_part(__source, #open, #close) {
                    #put
                }
                __field
            }),
        }
    }

    /// What `__text` becomes, and where an error about its type is shown.
    fn item(&self, field: &Field<'_>, range: TokenStream) -> (TokenStream, Span) {
        let (Self { runtime, haystack, .. }, item) = (self, field.item);
        let here = |place| Span::call_site().located_at(place);
        let (converted, place) = match &field.conversion {
            Conversion::Slice => {
                return (quote!(<#item as #runtime::Borrows<'_, #haystack>>::borrowed(__text)), item.span());
            }
            Conversion::Borrowed => return (quote!(<#item>::Borrowed(__text)), item.span()),
            Conversion::Owned => {
                return (quote!(<#item>::Owned(#runtime::core::convert::From::from(__text))), item.span());
            }
            Conversion::FromStr => (quote!(#runtime::parse::<#item, _>(__text)), item.span()),
            Conversion::With(function) => {
                let with = located(quote!(#runtime::with), function.span());
                (quote_spanned!(here(function.span())=> #with(__text, #function)), function.span())
            }
        };
        let failure = (self.failure)(field, range);
        let item = quote_spanned!(here(place)=> match #converted {
            #runtime::Some(__field) => __field,
            #runtime::None => return #failure,
        });
        (item, place)
    }
}

/// The value of `__record`, and what the matcher gets of it. Even dropping an empty buffer would slow a lexer by a third.
pub(crate) fn lent_record(runtime: &TokenStream, plan: &Plan) -> (TokenStream, TokenStream) {
    match crate::matcher::uses_buffer(plan) {
        true => (quote!(&mut #runtime::Buffer::new()), quote!(#runtime::Some(__record))),
        false => (quote!(&mut ()), quote!(#runtime::None)),
    }
}

/// Generated tokens, such that an error about them is shown at `place`.
pub(crate) fn located(tokens: TokenStream, place: Span) -> TokenStream {
    let locate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(locate).collect()
}
