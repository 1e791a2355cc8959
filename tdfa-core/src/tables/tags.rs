//! What the backward pass keeps of each tag.

use super::words::{WordList, to_bytes};
use crate::analysis::Analysis;
use tdfa_runtime::table::results::{Results, SlotValue};
use tdfa_runtime::table::tags::{TagOutput, TagOutputs};
use tdfa_runtime::table::words::optional_word;

/// The [`TagOutputs`].
pub(super) fn outputs(analysis: &Analysis<'_>) -> Vec<u8> {
    let outputs: WordList =
        analysis.tracked.tags.iter().map(|tag| TagOutput::new(tag.slot, tag.multi_valued).0).collect();
    let derivation = analysis.options.derivation;
    let needs_path = derivation || analysis.tracked.tags.iter().any(|tag| tag.multi_valued);
    to_bytes(&TagOutputs { derivation, needs_path, outputs: outputs.lend() })
}

/// The [`Results`] that give these `slots`, or else the tags themselves.
pub(crate) fn results(analysis: &Analysis<'_>, slots: Option<&[SlotValue]>) -> Vec<u8> {
    let (tags, rules) = (analysis.tracked.tags.len(), &analysis.tracked.rules);
    let any_trails = rules.iter().any(|rule| rule.end_tag.is_some());
    let end_tags: WordList = rules.iter().filter(|_| any_trails).map(|rule| optional_word(rule.end_tag)).collect();
    let own = |tag| SlotValue::Tag { tag, behind: 0 };
    let slots = slots.map_or_else(|| (0..tags).map(own).collect(), <[_]>::to_vec);
    let slots: WordList = slots.into_iter().flat_map(SlotValue::to_words).collect();
    to_bytes(&Results { tags, end_tags: end_tags.lend(), slots: slots.lend() })
}
