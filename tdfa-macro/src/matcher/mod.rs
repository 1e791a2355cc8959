//! A plan as a module: the function `attempt`, and the constants that lead the runtime to it.
//!
//! No name of the user's is visible inside a module, so there the code can use any name. It is written as text
//! and parsed once: this crate runs unoptimised, where building tokens one by one is many times slower than
//! rustc's own lexer.

mod backtracker;
mod code;
mod conditions;
mod constants;
mod derived;
mod literal;
mod program;
mod role;
mod slots;

pub(crate) use role::Role;

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use tdfa_core::plan::{Matcher, SlotValue};
use tdfa_core::{Options, Plan};

fn tokens(code: &str) -> TokenStream {
    code.parse().expect("the emitter writes balanced Rust")
}

/// A number with no suffix.
pub(crate) fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// A number of bytes, which may have no bound.
pub(crate) fn length(bytes: usize) -> TokenStream {
    u32::try_from(bytes).map_or_else(|_| quote!(!0), |_| number(bytes).into_token_stream())
}

/// `str` or `[u8]`, where `runtime` is the path of `tdfa::__private`.
pub(crate) fn haystack_type(runtime: &TokenStream, options: &Options) -> TokenStream {
    if options.bytes { quote!([#runtime::u8]) } else { quote!(#runtime::str) }
}

/// The variant of the runtime's `Engine`.
pub(crate) fn engine_name(plan: &Plan) -> TokenStream {
    tokens(&format!("{:?}", plan.engine))
}

/// The function in a derive's module that gives the slots of a match of `rule`.
pub(crate) fn slots_name(rule: usize) -> Ident {
    format_ident!("slots_{rule}")
}

/// That function.
pub(crate) fn slots_function(plan: &Plan, rule: usize) -> TokenStream {
    tokens(&derived::slots_function(plan, rule))
}

/// An iterator over the spans of the repeated group that starts at `slot`, from `__record`.
pub(crate) fn spans(runtime: &TokenStream, plan: &Plan, rule: usize, slot: usize) -> TokenStream {
    let record = derived::Record::of(plan);
    let list = |slot: usize| match plan.rules[rule].slots[slot] {
        SlotValue::History(tag) => record.list(tag).map(number),
        _ => None,
    };
    match (list(slot), list(slot + 1), number(slot)) {
        (Some(starts), Some(ends), _) => quote!(#runtime::List::spans(&__record[#starts], &__record[#ends])),
        (.., slot) => quote!(#runtime::recorded_spans(__record, #slot)),
    }
}

/// The names of a pattern's groups as the runtime keeps them, with commas between.
pub(crate) fn capture_names(plan: &Plan) -> String {
    plan.rules[0].capture_names().into_iter().map(Option::unwrap_or_default).collect::<Vec<_>>().join(",")
}

/// The value of `static_captures_len`.
pub(crate) fn static_groups(runtime: &TokenStream, plan: &Plan) -> TokenStream {
    plan.rules[0]
        .static_groups
        .map(number)
        .map_or_else(|| quote!(#runtime::None), |count| quote!(#runtime::Some(#count)))
}

/// The constant that stands for an erased pattern, whose text is `pattern` and whose matcher is in `module`.
pub(crate) fn erasure(runtime: &TokenStream, plan: &Plan, pattern: &TokenStream, module: &Ident) -> TokenStream {
    let (names, groups) = (capture_names(plan), number(plan.rules[0].capture_names().len()));
    let (engine, keeps_record) = (engine_name(plan), plan.keeps_record);
    let static_groups = static_groups(runtime, plan);
    quote! {
        #runtime::Compiled::checked::<#groups>(&#runtime::Compiled {
            pattern: #pattern,
            names: #names,
            groups: #groups,
            static_groups: #static_groups,
            keeps_record: #keeps_record,
            engine: #runtime::Engine::#engine,
            search: #module::search,
        })
    }
}

/// The type that an erased pattern has.
pub(crate) fn erased_type(facade: &TokenTree, options: &Options) -> TokenStream {
    if options.bytes { quote!(#facade::bytes::Regex) } else { quote!(#facade::Regex) }
}

/// A table as a literal.
pub(crate) fn table(bytes: &[u8]) -> TokenStream {
    tokens(&literal::bytes(bytes))
}

/// The module `name`, with any `more` items.
pub(crate) fn module(name: &Ident, runtime: &TokenStream, plan: &Plan, role: Role, more: &TokenStream) -> TokenStream {
    let interpreted = |engine: &str| format!("rt::TableEngine::attempt(&{engine}, h, start, call)");
    let table_engine = |engine: &str, format: &str, table| {
        let value =
            format!("rt::{engine} {{ alphabet: ALPHABET, tdfa: rt::{format}::read({}) }}", literal::bytes(table));
        (format!("static TDFA: rt::{engine}<'static> = {value};"), interpreted("TDFA"))
    };
    let (mut constants, body) = match &plan.matcher {
        Matcher::Code(code) => code::emit(code, plan, role),
        Matcher::Backtracker(program) => backtracker::emit(program, plan, role),
        Matcher::Registers(table) => table_engine("Registers", "RegisterTdfa", table),
        Matcher::Multipass(table) => table_engine("Multipass", "MultipassTdfa", table),
        Matcher::Nfa => (String::new(), interpreted("TNFA")),
    };
    let answering = |body: String| match plan.keeps_answers {
        true if matches!(role, Role::Lexer | Role::Parse) => format!("call.with_answers(|call| {{ {body} }})"),
        true => {
            format!("if call.answers.is_none() {{ return call.with_answers(|call| attempt(h, start, call)); }} {body}")
        }
        false => body,
    };
    let body = answering(body);
    let detour = plan.detour.as_ref().map(|table| table_engine("Registers", "RegisterTdfa", table));
    let detour = detour.map(|(table, body)| (table, answering(body)));
    constants.extend(detour.as_ref().map(|(table, _)| table.as_str()));
    let attempt = match role {
        Role::Lexer | Role::Parse => derived::items(plan, &body, detour.as_ref().map(|(_, body)| body.as_str())),
        // With `#[inline]`, rustc would compile a copy for each unit that has a method of the pattern.
        _ => format!("pub fn attempt(h: &[u8], start: usize, call: &mut rt::Call<'_>) -> rt::Attempt {{ {body} }}"),
    };
    let items = tokens(&format!(
        "use rt::{{Err, None, Ok, Some}};
        const ALPHABET: &rt::Alphabet<'static> = &rt::Alphabet::read({});
        {constants}
        {attempt}
        {}",
        literal::list(plan.alphabet.iter().map(|table| literal::bytes(table))),
        program::items(plan, role),
    ));
    // The user's module may have opted out of the prelude, for the modules inside it too. Hence the import above.
    quote!(mod #name { use #runtime as rt; #items #more })
}
