//! The slots of a match, as expressions of `start`, `end` and its tags.

use super::literal::list;
use super::role::Role;
use tdfa_core::Plan;
use tdfa_core::plan::{Engine, RuleLayout, SlotValue};

/// The first `count` slots of `rule`, where `tag` spells each tag, and `record` has the method `unroll`.
fn values(rule: &RuleLayout, count: usize, tag: &dyn Fn(usize) -> String, record: &str) -> String {
    let value = |slot: usize| match rule.slots[slot] {
        SlotValue::Nil => "rt::NIL".into(),
        SlotValue::Start(0) => "start".into(),
        SlotValue::Start(distance) => format!("start + {distance}"),
        SlotValue::End(0) => "end".into(),
        SlotValue::End(distance) => format!("end - {distance}"),
        SlotValue::Tag { tag: index, behind: 0 } => tag(index),
        SlotValue::Tag { tag: index, behind } if rule.is_optional(slot) => {
            format!("rt::behind({}, {behind})", tag(index))
        }
        SlotValue::Tag { tag: index, behind } => format!("{} - {behind}", tag(index)),
        SlotValue::History(index) => format!("{record}.unroll({slot}, {})", tag(index)),
    };
    list((0..count).map(value))
}

/// The statement with which an attempt gives what its `role` calls for.
pub(super) fn fill(plan: &Plan, role: Role, tag: &dyn Fn(usize) -> String) -> String {
    let rule = &plan.rules[0];
    let values = match role {
        Role::Regex => values(rule, 2 * rule.capture_names().len(), tag, "call"),
        Role::Tags => values(rule, rule.slots.len(), tag, "call"),
        Role::Lexer | Role::Parse => list((0..plan.tags).map(tag)),
    };
    if values.is_empty() { String::new() } else { format!("let slots = [{values}]; call.fill(slots);") }
}

/// Whether a derive's match needs a buffer, for a history or for the path of a multi-pass run.
pub(crate) fn uses_buffer(plan: &Plan) -> bool {
    plan.keeps_record || plan.engine == Engine::Multipass
}

/// The function from the tags of a derive's match to its slots.
pub(super) fn function(plan: &Plan, rule: usize) -> String {
    let (layout, tags) = (&plan.rules[rule], plan.tags);
    let (count, values) =
        (layout.slots.len(), values(layout, layout.slots.len(), &|tag| format!("tags[{tag}]"), "record"));
    let record = if uses_buffer(plan) { "rt::Buffer" } else { "()" };
    format!(
        "#[inline(always)]
        pub fn slots_{rule}(start: usize, end: usize, tags: &[usize; {tags}], record: &mut {record}) -> [usize; {count}] {{ [{values}] }}"
    )
}
