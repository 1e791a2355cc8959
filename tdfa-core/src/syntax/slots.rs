//! Checks the tags of a pattern, and gives each its slot in the result.
//!
//! The tag notation has a slot for each numbered tag, then two for each named group. The other
//! notations have two for the whole match, then two for each group.

use super::lower::{Lowered, Mark, WrittenGroup};
use super::parse::Parsed;
use super::rules::{Group, ParsedRule};
use crate::error::{Error, Origin, printable};
use crate::expr::{Expr, TagId};
use crate::options::{History, Notation, Options};
use std::ops::Range;

pub(super) fn assign(lowered: Lowered<'_>, notation: Notation) -> Result<ParsedRule, Error> {
    let Lowered { expr, marks, groups, written_groups, lazy, trails, depth } = lowered;
    let numbered_tags = marks.len() - 2 * groups.len();
    let first_group_slot = if notation == Notation::Tags { numbered_tags } else { 2 };
    let mut taken = vec![false; numbered_tags];
    let mut slots = Vec::new();
    for mark in &marks {
        slots.push(match mark {
            Mark::Open(group) => first_group_slot + 2 * group,
            Mark::Close(group) => first_group_slot + 2 * group + 1,
            Mark::Number(parsed, span) => claim_number(parsed, span, &mut taken)?,
        });
    }
    let group = |(slot, WrittenGroup { name, number, optional, repeated, erased })| Group {
        name,
        number,
        slot,
        optional,
        all_optional: optional,
        repeated,
        erased,
    };
    let mut groups: Vec<Group> = (first_group_slot..).step_by(2).zip(groups).map(group).collect();
    for index in 0..groups.len() {
        let namesakes = groups.iter().filter(|group| group.name.is_some() && group.name == groups[index].name);
        let shared: Vec<usize> = namesakes.map(|group| group.slot).collect();
        if shared.len() > 1 {
            groups[index].all_optional = !always_passes(&expr, &|tag| shared.contains(&slots[tag.index()]));
        }
    }
    let multi_valued = vec![false; first_group_slot + 2 * groups.len()];
    let (mut seen, mut copies_tags) = (vec![false; slots.len()], false);
    expr.walk(&mut |part| {
        copies_tags |= matches!(part, Expr::Tag(tag) if std::mem::replace(&mut seen[tag.index()], true))
    });
    Ok(ParsedRule {
        expr,
        slots,
        multi_valued,
        numbered_tags,
        groups,
        written_groups,
        lazy,
        trails,
        copies_tags,
        depth,
    })
}

/// Whether every match of `expr` passes a tag that is `wanted`.
fn always_passes(expr: &Expr, wanted: &dyn Fn(TagId) -> bool) -> bool {
    match expr {
        Expr::Tag(tag) => wanted(*tag),
        Expr::Alt(alt) => alt.branches.iter().all(|branch| always_passes(branch, wanted)),
        Expr::Repeat(repeat) if repeat.min == 0 => false,
        _ => expr.children().iter().any(|part| always_passes(part, wanted)),
    }
}

fn claim_number(parsed: &Parsed<'_>, span: &Range<usize>, taken: &mut [bool]) -> Result<usize, Error> {
    let digits = &parsed.text[span.clone()];
    let number = digits.parse::<usize>().ok().filter(|number| (1..=taken.len()).contains(number));
    let shown = &digits[..digits.len().min(12)];
    let cause = match number {
        _ if digits.starts_with('0') => format!("`{shown}` is not a tag: tags count from 1, with no leading zero"),
        Some(number) if taken[number - 1] => format!("tag {number} is written twice"),
        Some(number) => {
            taken[number - 1] = true;
            return Ok(number - 1);
        }
        None if taken.len() == 1 => format!("`{shown}` is read as a tag, but tag 1 is missing"),
        None => format!("`{shown}` is read as a tag, but the {0} tags here must be exactly 1 to {0}", taken.len()),
    };
    let literal: String = digits.chars().map(|digit| format!("[{digit}]")).collect();
    let literal = if digits == shown { &literal } else { "[7]" };
    let cure = format!(
        "a bare number is a tag in `tdfa!`; write `{literal}` for literal digits, or use `regex!`, which searches and has no tags"
    );
    Err(parsed.error(span.clone(), cause, cure))
}

/// Marks the slots that keep every value.
pub(super) fn select_history(rules: &mut [ParsedRule], options: &Options) -> Result<(), Error> {
    for (rule, own) in rules.iter_mut().zip(&options.rules) {
        for group in rule.groups.iter().filter(|group| own.listed.contains(&group.number)) {
            rule.multi_valued[group.slot..group.slot + 2].fill(true);
        }
    }
    match &options.history {
        History::None => {}
        History::All => rules.iter_mut().for_each(|rule| rule.multi_valued.fill(true)),
        History::Listed(keys) => {
            for (index, key) in keys.iter().enumerate() {
                let mut found = false;
                for rule in rules.iter_mut() {
                    if let Some(slots) = slots_of(rule, key, options.notation) {
                        rule.multi_valued[slots].fill(true);
                        found = true;
                    }
                }
                if !found {
                    let cause =
                        format!("`history` lists `{}`, which is no tag or group of the pattern", printable(key));
                    let cure = "list numbers or names from the pattern, or write `history` alone to keep all";
                    return Err(Error::new(Origin::History(index), cause, cure));
                }
            }
        }
    }
    Ok(())
}

fn slots_of(rule: &ParsedRule, key: &str, notation: Notation) -> Option<Range<usize>> {
    let group = match key.parse::<usize>() {
        Ok(tag) if notation == Notation::Tags => return (1..=rule.numbered_tags).contains(&tag).then(|| tag - 1..tag),
        Ok(0) => return Some(0..2),
        Ok(number) => rule.groups.iter().find(|group| group.number == number)?,
        Err(_) => rule.groups.iter().find(|group| group.name.as_deref() == Some(key))?,
    };
    Some(group.slot..group.slot + 2)
}
