//! The function `attempt`, which matches at one start with whatever engine the plan has.

use super::{code, literal};
use tdfa_core::plan::{Matcher, Nfa};
use tdfa_core::{Engine, Options, Plan};

pub(crate) fn haystack_type(options: &Options) -> &'static str {
    if options.bytes { "[u8]" } else { "str" }
}

/// Whether results hold a buffer.
pub(super) fn keeps_buffer(plan: &Plan, options: &Options) -> bool {
    options.derivation || plan.rules.iter().any(|rule| rule.multi_valued.contains(&true))
}

/// Whether computing captures takes a buffer.
pub(super) fn needs_buffer(plan: &Plan, options: &Options) -> bool {
    keeps_buffer(plan, options) || plan.engine() == Engine::Multipass
}

pub(crate) fn matcher(plan: &Plan, options: &Options) -> String {
    let (alphabet, atoms) = (literal::bytes(&plan.alphabet), literal::bytes(&plan.atoms));
    let record = if needs_buffer(plan, options) { "__tdfa::Buffer" } else { "()" };
    let call = "run::<__MODE>(&ALPHABET, h, start, tags, record";
    let (tables, body) = match &plan.matcher {
        Matcher::Code(code) => code::emit(code),
        Matcher::Tables { table, registers } => {
            (constant("TABLES", "Tables", table), format!("TABLES.{call}, &mut [__tdfa::NIL; {registers}])"))
        }
        Matcher::Multipass(table) => (constant("MULTIPASS", "Multipass", table), format!("MULTIPASS.{call})")),
        Matcher::Nfa(nfa) => {
            (constant("NFA", "Nfa", &nfa.program), with_scratch(nfa, &format!("NFA.{call}, scratch)")))
        }
    };
    format!(
        "type __Record = {record};
        type __Tags = [usize; {}];
        const NO_TAGS: __Tags = [__tdfa::NIL; {0}];
        const ALPHABET: __tdfa::Alphabet<'static> = __tdfa::Alphabet::new({alphabet}, {atoms});
        {tables}
        #[inline]
        fn attempt<const __MODE: u8>(h: &[u8], start: usize, tags: &mut __Tags, record: &mut __Record) -> __tdfa::Attempt {{
            {body}
        }}",
        plan.tags
    )
}

/// A table of the runtime's type `kind`.
pub(super) fn constant(name: &str, kind: &str, table: &[u8]) -> String {
    format!("const {name}: __tdfa::{kind}<'static> = __tdfa::{kind}::new({});", literal::bytes(table))
}

/// Evaluates `expression` with `scratch` in scope.
pub(super) fn with_scratch(Nfa { words, slots, on_heap, .. }: &Nfa, expression: &str) -> String {
    match on_heap {
        true => format!("__tdfa::with_heap({words}, {slots}, |scratch| {expression})"),
        false => format!("__tdfa::with_stack::<{words}, {slots}, _>(|scratch| {expression})"),
    }
}
