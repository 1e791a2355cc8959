//! The code that fills fields. `__source`, `__start`, `__end`, `__tags`, `__record` and `__DETOUR` are those of the match.

use super::check::groups_of;
use super::fields::{Conversion, Count, Field, Source};
use super::rules::Constructor;
use crate::matcher::{self, number, slots_name};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use tdfa_core::Plan;
use tdfa_core::plan::Proof;

pub(crate) struct Values<'a> {
    /// The path of `tdfa::__private`.
    pub runtime: &'a TokenStream,
    /// `str` or `[u8]`.
    pub haystack: &'a TokenStream,
    /// The module of the matcher.
    pub module: &'a Ident,
    pub plan: &'a Plan,
    /// The index of the rule in that matcher.
    pub rule: usize,
    /// What to return when the text from `__open` to `__close` is no value for the field.
    pub failure: &'a dyn Fn(&Field<'_>) -> TokenStream,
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
        let (Self { runtime, .. }, layout, written) = (self, &self.plan.rules[self.rule], field.written);
        let slots: Vec<usize> = match field.source {
            Source::Whole => vec![0],
            _ => groups_of(field, &layout.groups).into_iter().map(|group| group.slot).collect(),
        };
        let absent = match field.count {
            Count::One => {
                quote_spanned!(here(written.span())=> <#written as #runtime::core::default::Default>::default())
            }
            Count::Optional => quote!(#runtime::None),
            Count::Many => quote!(#runtime::Vec::new()),
        };
        let Some(proof) = slots.iter().map(|slot| layout.proofs[slot / 2]).reduce(Proof::or) else { return absent };
        let (item, place) = self.item(field, proof);
        let put = located(quote!(#runtime::Put), place);
        let put = quote_spanned!(here(place)=> #put(&mut __field, #item).__put(););

        let bounds = |slot: usize| match (number(slot), number(slot + 1)) {
            _ if slot == 0 => quote!(__start, __end),
            (open, close) => quote!(__slots[#open], __slots[#close]),
        };
        let spans_of = |&slot: &usize| match bounds(slot) {
            _ if field.count == Count::Many && layout.multi_valued[slot] => {
                matcher::spans(runtime, self.plan, self.rule, slot)
            }
            bounds => quote!(#runtime::span(#bounds)),
        };
        let join = if field.count == Count::Many { quote!(merged) } else { quote!(later) };
        let spans = slots.iter().map(spans_of).reduce(|first, second| quote!(#runtime::#join(#first, #second)));
        match field.count {
            Count::One if field.has_default => {
                quote!(if let #runtime::Some((__open, __close)) = #spans { #item } else { #absent })
            }
            Count::One => {
                let span = if let [slot] = slots[..] {
                    bounds(slot)
                } else {
                    quote!(#runtime::Option::unwrap_or_default(#spans))
                };
                let span = if slots.len() == 1 { quote!((#span)) } else { span };
                quote!({ let (__open, __close) = #span; #item })
            }
            Count::Optional => quote!({
                let mut __field: #written = #absent;
                if let #runtime::Some((__open, __close)) = #spans { #put }
                __field
            }),
            Count::Many => quote!({
                let (mut __field, __spans): (#written, _) = #runtime::with_room(#spans);
                for (__open, __close) in __spans { #put }
                __field
            }),
        }
    }

    /// What the text from `__open` to `__close` becomes, and where an error about its type is shown.
    fn item(&self, field: &Field<'_>, Proof { radix, signed, wide, min, max }: Proof) -> (TokenStream, Span) {
        let (Self { runtime, haystack, .. }, item) = (self, field.item);
        let (text, radix) = (quote!(#runtime::part(__source, __open, __close)), Literal::u32_unsuffixed(radix));
        let (min, max) = (number(min), number(max));
        let proof = quote!(#runtime::Proved<#radix, #signed, #wide, #min, #max, __DETOUR>);
        let (converted, place) = match &field.conversion {
            Conversion::Slice => {
                return (quote!(<#item as #runtime::Borrows<'_, #haystack>>::borrowed(#text)), item.span());
            }
            Conversion::Borrowed => return (quote!(<#item>::Borrowed(#text)), item.span()),
            Conversion::Owned => {
                return (quote!(<#item>::Owned(#runtime::core::convert::From::from(#text))), item.span());
            }
            Conversion::ByType => {
                let text = located(quote!(#runtime::text::<#item, #proof, _>(__source, __open, __close)), item.span());
                let method = Ident::new("__value", item.span());
                (quote_spanned!(here(item.span())=> #text.#method()), item.span())
            }
            Conversion::Radix(radix) => {
                let radix = Literal::u32_unsuffixed(*radix);
                (quote!(#runtime::in_radix::<#item, #proof, #radix, _>(__source, __open, __close)), item.span())
            }
            Conversion::With(function) => {
                let with = located(quote!(#runtime::with), function.span());
                (quote_spanned!(here(function.span())=> #with(#text, #function)), function.span())
            }
        };
        let failure = (self.failure)(field);
        let item = quote_spanned!(here(place)=> match #converted {
            #runtime::Some(__field) => __field,
            #runtime::None => return #failure,
        });
        (item, place)
    }
}

/// The span of generated tokens whose errors are shown at `place`.
fn here(place: Span) -> Span {
    Span::call_site().located_at(place)
}

/// Generated tokens, such that an error about them is shown at `place`.
pub(crate) fn located(tokens: TokenStream, place: Span) -> TokenStream {
    let locate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(locate).collect()
}
