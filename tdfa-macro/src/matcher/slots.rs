//! The slots of a match, as expressions of `start`, `end` and its tags.

use super::literal::list;
use super::role::Role;
use tdfa_core::Plan;
use tdfa_core::plan::{RuleLayout, SlotValue};

/// The first `count` slots of `rule`, where `tag` spells each tag, and `unroll` the last value of a slot's history in a tag.
pub(super) fn values(
    rule: &RuleLayout,
    count: usize,
    tag: &dyn Fn(usize) -> String,
    unroll: &dyn Fn(usize, usize) -> String,
) -> String {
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
        SlotValue::History(index) => unroll(slot, index),
    };
    list((0..count).map(value))
}

/// The statement with which an attempt gives what its `role` calls for.
pub(super) fn fill(plan: &Plan, role: Role, tag: &dyn Fn(usize) -> String) -> String {
    let rule = &plan.rules[0];
    let unroll = &|slot, index| format!("call.unroll({slot}, {})", tag(index));
    let values = match role {
        Role::Regex => values(rule, 2 * rule.capture_names().len(), tag, unroll),
        Role::Tags => values(rule, rule.slots.len(), tag, unroll),
        Role::Lexer | Role::Parse => list((0..plan.tags).map(tag)),
    };
    if values.is_empty() { String::new() } else { format!("let slots = [{values}]; call.fill(slots);") }
}
