//! A plan as a module with one struct, which implements the runtime's `Matcher`.
//!
//! No name of the user's is visible inside a module, so there the code can use any name. The state
//! machine and the tables are written as text and parsed once: this crate runs unoptimised, where
//! building tokens one by one is many times slower than rustc's own lexer.

mod backtracker;
mod code;
mod conditions;
mod constants;
mod literal;

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use tdfa_core::plan::{RuleLayout, Scratch, SlotValue};
use tdfa_core::{Engine, Options, Plan};

fn tokens(code: &str) -> TokenStream {
    code.parse().expect("the emitter writes balanced Rust")
}

/// A number with no suffix.
pub(crate) fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// `str` or `[u8]`, where `runtime` is the path of `tdfa::__private`.
pub(crate) fn haystack_type(runtime: &TokenStream, options: &Options) -> TokenStream {
    if options.bytes { quote!([#runtime::u8]) } else { quote!(#runtime::str) }
}

/// The variant of the runtime's `Engine`.
pub(crate) fn engine_name(plan: &Plan) -> TokenStream {
    tokens(&format!("{:?}", plan.engine))
}

/// The value of a slot, where `start`, `end`, `tags` and `record` are those of the match.
fn slot_value(rule: &RuleLayout, slot: usize) -> String {
    match rule.slots[slot] {
        SlotValue::Nil => "rt::NIL".into(),
        SlotValue::Start(0) => "start".into(),
        SlotValue::Start(distance) => format!("start + {distance}"),
        SlotValue::End(0) => "end".into(),
        SlotValue::End(distance) => format!("end - {distance}"),
        SlotValue::Tag { tag, behind: 0 } => format!("tags[{tag}]"),
        SlotValue::Tag { tag, behind } if rule.is_optional(slot) => format!("rt::behind(tags[{tag}], {behind})"),
        SlotValue::Tag { tag, behind } => format!("tags[{tag}] - {behind}"),
        SlotValue::History(tag) => format!("record.unroll({slot}, tags[{tag}])"),
    }
}

/// The function in a matcher's module that gives the slots of a match of `rule`.
pub(crate) fn slots_name(rule: usize) -> Ident {
    format_ident!("slots_{rule}")
}

/// That function.
pub(crate) fn slots_function(plan: &Plan, rule: usize) -> TokenStream {
    let (name, layout) = (slots_name(rule), &plan.rules[rule]);
    let values = tokens(&literal::list((0..layout.slots.len()).map(|slot| slot_value(layout, slot))));
    let count = number(layout.slots.len());
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn #name(
            start: usize,
            end: usize,
            tags: &<Matcher as rt::Matcher>::Tags,
            record: &mut <Matcher as rt::Matcher>::Record,
        ) -> [usize; #count] {
            [#values]
        }
    }
}

/// The names of a pattern's groups as the runtime keeps them, with commas between.
pub(crate) fn capture_names(plan: &Plan) -> String {
    plan.rules[0].capture_names().into_iter().map(Option::unwrap_or_default).collect::<Vec<_>>().join(",")
}

/// What lets the matcher of `pattern` be erased. It needs the pattern's [`slots_function`] beside it.
pub(crate) fn erasure(plan: &Plan, pattern: &str) -> TokenStream {
    let (rule, slots) = (&plan.rules[0], slots_name(0));
    let (count, groups) = (number(rule.slots.len()), number(rule.capture_names().len()));
    let (names, engine) = (capture_names(plan), engine_name(plan));
    quote! {
        impl rt::Erase for Matcher {
            type Slots = [usize; #count];

            const MATCHER: &'static Self = &Self;
            const TABLES: &'static rt::Tables<'static> = TABLES;
            const PATTERN: &'static str = #pattern;
            const NAMES: &'static str = #names;
            const GROUPS: usize = #groups;
            const ENGINE: rt::Engine = rt::Engine::#engine;

            #[inline(always)]
            fn slots(start: usize, end: usize, tags: &Self::Tags, record: &mut Self::Record) -> Self::Slots {
                #slots(start, end, tags, record)
            }
        }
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

/// The constants and the method of a matcher that is code.
fn code(plan: &Plan) -> Option<(TokenStream, TokenStream)> {
    if let Some(program) = &plan.backtracker {
        let (constants, body) = backtracker::emit(program);
        let body = tokens(&body);
        let method = quote! {
            const BACKTRACKS: bool = true;

            #[inline]
            fn backtrack(
                &self,
                h: &[u8],
                start: usize,
                tags: &mut Self::Tags,
                choices: &mut rt::Choices,
                tried: &mut Self::Registers,
            ) -> rt::Result<usize, rt::Failure> {
                #body
            }
        };
        return Some((tokens(&constants), method));
    }
    let (constants, body) = code::emit(plan.code.as_ref()?);
    let body = tokens(&body);
    let method = quote! {
        #[inline]
        fn attempt<const MODE: u8>(&self, h: &[u8], start: usize, tags: &mut Self::Tags, record: &mut Self::Record) -> rt::Attempt {
            #body
        }
    };
    Some((tokens(&constants), method))
}

/// The module `name`, with the struct `Matcher` and any `more` items.
pub(crate) fn module(name: &Ident, runtime: &TokenStream, plan: &Plan, more: &TokenStream) -> TokenStream {
    let tables = tokens(&literal::list(plan.tables.iter().map(|table| literal::bytes(table))));
    let (tags, registers) = (number(plan.tags), number(plan.table_registers));
    let scratch = match plan.scratch {
        Scratch { on_heap: true, .. } => quote!(rt::OnHeap),
        Scratch { words, slots, .. } => {
            let (words, slots) = (number(words), number(slots));
            quote!(rt::OnStack<#words, #slots>)
        }
    };
    let needs_buffer = plan.keeps_record || plan.engine == Engine::Multipass;
    let record = if needs_buffer { quote!(rt::Buffer) } else { quote!(()) };
    let (constants, method) = code(plan).unzip();
    let caches = plan.has_caches.then(|| {
        quote! {
            #[inline(always)]
            fn caches(&self) -> rt::Option<&rt::Caches> {
                static CACHES: rt::Caches = rt::Caches::new();
                Some(&CACHES)
            }
        }
    });
    let has_nfa = plan.has_nfa;
    let trails = plan.trails.then(|| {
        quote!(
            const TRAILS: bool = true;
        )
    });
    let watched_nfa = (!plan.watched_nfa.is_empty()).then(|| {
        let table = table(&plan.watched_nfa);
        quote!(const WATCHED_NFA: &'static [u8] = #table;)
    });
    quote! {
        mod #name {
            use #runtime as rt;
            // The user's module may have opted out of the prelude, for the modules inside it too.
            use rt::{Err, None, Ok, Some};

            const TABLES: &rt::Tables<'static> = &rt::Tables::read(#tables);
            #constants

            pub struct Matcher;

            impl rt::Matcher for Matcher {
                type Tags = [usize; #tags];
                type Registers = [usize; #registers];
                type Scratch = #scratch;
                type Record = #record;

                #[inline(always)]
                fn tables(&self) -> &rt::Tables<'_> {
                    TABLES
                }

                const HAS_NFA: bool = #has_nfa;
                #watched_nfa
                #trails
                #caches
                #method
            }

            #more
        }
    }
}
