//! The generated rustdoc, which an editor shows on hover.

use super::item::Item;
use tdfa_core::plan::Obstacle;
use tdfa_core::{History, Notation, printable};

/// Characters of a pattern that are shown.
const SHOWN: usize = 2000;

pub(super) fn pattern(item: &Item) -> String {
    let (plan, rule) = (&item.plan, &item.plan.rules[0]);
    let options = &item.options;
    let pieces = options.defines.iter().map(|(name, piece)| format!("\n\nwhere (?&{name}) is {piece}"));
    let whole: String = std::iter::once(item.pattern.clone()).chain(pieces).collect();
    let mut text: String = whole.chars().take(SHOWN).collect();
    if text.len() < whole.len() {
        text += "...";
    }
    let mut docs = format!("A pattern compiled by `tdfa`.\n\n{}\n", fenced(&text));

    let derivation = if options.notation == Notation::Tags { "tagged_string" } else { "tree" };
    let flags = [
        (options.bytes, "bytes"),
        (options.posix, "posix"),
        (options.history != History::None, "history"),
        (options.derivation, derivation),
    ];
    let given = list(flags.iter().filter(|flag| flag.0).map(|flag| format!("`{}`", flag.1)));
    if !given.is_empty() {
        docs += &format!("- Options: {given}\n");
    }
    if rule.numbered_tags > 0 {
        docs += &format!("- Tags: 1 to {}\n", rule.numbered_tags);
    }
    if !rule.groups.is_empty() {
        let describe = |(index, group): (usize, &tdfa_core::plan::Group)| {
            let name = group.name.as_ref().map_or_else(|| (index + 1).to_string(), |name| format!("`{name}`"));
            if group.optional { format!("{name} (optional)") } else { name }
        };
        docs += &format!("- Groups: {}\n", list(rule.groups.iter().enumerate().map(describe)));
    }
    docs += &format!("- Engine: {}\n", plan.how_it_runs());
    if !item.has_tags() {
        let [prefilters, fallback] = plan.how_it_searches();
        docs += &format!("- Prefilter: {prefilters}\n- Fallback: {fallback}\n");
    }
    docs += &format!("- States: {}\n- Registers: {}", plan.stats.states, plan.stats.registers);
    if let Some(Obstacle { need, part }) = &plan.obstacle {
        docs += &format!("\n\nA TDFA as code would need {need}.");
        docs.extend(part.iter().map(|part| format!(" The chief cause is:\n\n{}", fenced(part))));
    }
    docs
}

/// A fence longer than any run of backticks keeps the text from being read as Markdown.
pub(crate) fn fenced(text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
    let lines: Vec<String> = text.split('\n').map(printable).collect();
    format!("{fence}text\n{}\n{fence}\n", lines.join("\n"))
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
