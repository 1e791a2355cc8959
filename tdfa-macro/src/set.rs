//! `regex_set!`: parse, compile, expand.

use crate::input::{Call, Head, Macro, Settings, Text, list};
use crate::matcher::{self, Role, number};
use crate::names;
use crate::pattern::{UnitStruct, fenced};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Token, bracketed};
use tdfa_core::SetPlan;

/// The patterns that the documentation shows, and the characters of each.
const SHOWN: (usize, usize) = (20, 200);

pub(crate) fn expand(call: &Call) -> TokenStream {
    let mut settings = Settings::new(Macro::Set, call);
    let mut head = None;
    let parse = |input: ParseStream<'_>| {
        head = Head::parse(input)?;
        if head.is_some() {
            input.parse::<Token![=]>()?;
        }
        let texts = patterns(input)?;
        settings.parse_after_pattern(input, head.is_some()).map(|()| texts)
    };
    let texts = parse.parse2(call.body.clone());
    if let (Ok(_), Some(path)) = (&texts, &settings.to_import) {
        return call.importing(path);
    }
    let compile = |texts: Vec<Text>| {
        let plan = settings.run(tdfa_core::compile_set, &texts.iter().collect::<Vec<_>>(), Span::call_site())?;
        Ok((plan, texts))
    };
    match (texts.and_then(compile), head) {
        (Ok((plan, texts)), Some(head)) => items(call, &head, &texts, &settings, &plan),
        (Ok((plan, texts)), None) => {
            let head = Head::hidden("RegexSet");
            let (items, name) = (items(call, &head, &texts, &settings, &plan), &head.name);
            quote!({ #items #name })
        }
        (Err(error), Some(head)) => UnitStruct::stub(&head, &error),
        (Err(error), None) => error.to_compile_error(),
    }
}

fn patterns(input: ParseStream<'_>) -> syn::Result<Vec<Text>> {
    if !input.peek(syn::token::Bracket) {
        return Err(input.error("expected a list of patterns\nhelp: write them in brackets, as `[\"a\", \"b\"]`"));
    }
    let content;
    bracketed!(content in input);
    let mut texts = Vec::new();
    list(&content, |input| input.parse().map(|text| texts.push(text)))?;
    Ok(texts)
}

fn items(call: &Call, head: &Head, texts: &[Text], settings: &Settings, plan: &SetPlan) -> TokenStream {
    let (runtime, options, name) = (&call.runtime(), &settings.options, &head.name);
    let module = names::fresh("__tdfa", &[name.unraw().to_string()]);
    let names: Vec<_> = (0..texts.len()).map(|index| format_ident!("pattern_{index}")).collect();
    let members = || plan.members.iter().zip(&names);
    let modules = members().map(|(plan, name)| matcher::module(name, runtime, plan, Role::Regex, &TokenStream::new()));
    let erasure =
        |((plan, name), text): (_, &Text)| matcher::erasure(&quote!(rt), plan, &text.value.to_token_stream(), name);
    let erasures = members().zip(texts).map(erasure);
    let (haystack, erased) = (matcher::haystack_type(runtime, options), matcher::erased_type(&call.facade, options));
    let (filter, length) = (matcher::table(&plan.filter), number(texts.len()));
    let unit =
        UnitStruct { head, shown_name: None, docs: docs(texts), runtime, crate_path: settings.crate_path.as_ref() };
    let mut items = settings.warnings(&texts.iter().collect::<Vec<_>>(), |_| Head::attributes_of(Some(head)));
    items.extend(unit.with(&quote! {
        mod #module {
            use #runtime as rt;

            #(#modules)*

            const FILTER: rt::SetFilter<'static> = rt::SetFilter::read(#filter);
            pub static SET: rt::Set<{ FILTER.memory() }> =
                rt::Set { members: &[#(#erasures),*], filter: FILTER };
            pub const OUTLINES: &[rt::OutlineFn] = &[#(#names::outline),*];
        }

        #runtime::set_interface!(#name, #haystack, #erased, #module::SET, #module::OUTLINES, #length);
    }));
    items
}

fn docs(texts: &[Text]) -> String {
    let line = |(index, text): (usize, &Text)| {
        let shown: String = text.value.chars().take(SHOWN.1).collect();
        format!("{index}: {shown}{}", if shown.len() < text.value.len() { "..." } else { "" })
    };
    let mut lines: Vec<String> = texts.iter().enumerate().take(SHOWN.0).map(line).collect();
    lines.extend((texts.len() > SHOWN.0).then(|| format!("and {} more", texts.len() - SHOWN.0)));
    format!("A set of patterns compiled by `tdfa`.\n\n{}", fenced(&lines.join("\n")))
}
