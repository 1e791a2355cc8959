//! A workload as a source file for re2c or Ragel: a template, filled in with its rules.

use super::expression::Dialect;
use super::rules;
use crate::peers::syntax::{certain_groups, parse};
use crate::workload::{Mode, Workload};

/// A generator and the language of its output.
#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Re2cC,
    Re2cRust,
    RagelC,
}

/// The source, or what in the pattern cannot be expressed.
pub fn source(workload: &Workload, language: Language) -> Result<String, String> {
    let pattern = parse(workload.pattern);
    let prelude = include_str!("templates/prelude.rs.re");
    let template = match (language, workload.mode) {
        (Language::Re2cC, Mode::Lines) => include_str!("templates/lines.c.re").to_owned(),
        (Language::Re2cC, Mode::Search) => include_str!("templates/search.c.re").to_owned(),
        (Language::Re2cRust, Mode::Lines) => [prelude, include_str!("templates/lines.rs.re")].concat(),
        (Language::Re2cRust, Mode::Search) => [prelude, include_str!("templates/search.rs.re")].concat(),
        (Language::RagelC, Mode::Lines) => include_str!("templates/lines.rl").to_owned(),
        (Language::RagelC, Mode::Search) => return Err("a search".to_owned()),
    };
    let (width, certain) = (2 * workload.groups, certain_groups(&pattern));
    let store = |tag: usize| store(language, tag, tag < 2 || certain.contains(&(tag / 2)));
    let tags: Vec<_> = (0..width).map(|tag| declaration(language, tag)).collect();
    let template = template
        .replace("$WIDTH", &width.to_string())
        .replace("$TAGS", &tags.join(", "))
        .replace("$STORES", &(0..width).map(store).collect::<Vec<_>>().join(" "));
    if workload.mode == Mode::Lines {
        let dialect = if language == Language::RagelC { Dialect::Ragel } else { Dialect::Re2c };
        return Ok(template.replace("$MATCHED", &rules::line(&pattern, dialect)?));
    }
    let search = rules::search(&pattern)?;
    // An empty class matches nothing, which leaves a rule out.
    let skipped = if search.skipped.is_empty() { "[]".to_owned() } else { search.skipped.join(" | ") };
    Ok(template
        .replace("$AFTER_MATCH", if search.resume_after_match { "1" } else { "0" })
        .replace("$RESUME", search.resume.as_deref().unwrap_or("[]"))
        .replace("$SKIPPED", &skipped)
        .replace("$MATCHED", &search.matched))
}

fn declaration(language: Language, tag: usize) -> String {
    match language {
        Language::Re2cC => format!("t{tag}"),
        Language::Re2cRust => format!("mut t{tag}"),
        Language::RagelC => format!("t{tag} = NULL, kept{tag} = NULL"),
    }
}

/// The statement that writes a tag's offset. Only a tag that can be bypassed is tested.
fn store(language: Language, tag: usize, certain: bool) -> String {
    match language {
        Language::Re2cRust => format!("*row.add({tag}) = t{tag};"),
        _ if certain => format!("row[{tag}] = t{tag} - base;"),
        Language::Re2cC => format!("row[{tag}] = t{tag} ? t{tag} - base : -1;"),
        Language::RagelC => format!("row[{tag}] = kept{tag} ? kept{tag} - base : -1;"),
    }
}
