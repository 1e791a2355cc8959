//! What the backward pass keeps of each tag.

use super::words::{WordList, to_bytes};
use crate::analysis::Analysis;
use tdfa_runtime::table::tags::{TagOutput, TagOutputs};

/// The [`TagOutputs`].
pub(super) fn outputs(analysis: &Analysis<'_>) -> Vec<u8> {
    let outputs: WordList =
        analysis.tracked.tags.iter().map(|tag| TagOutput::new(tag.slot, tag.multi_valued).0).collect();
    let derivation = analysis.options.derivation;
    let needs_path = derivation || analysis.tracked.tags.iter().any(|tag| tag.multi_valued);
    to_bytes(&TagOutputs { derivation, needs_path, outputs: outputs.lend() })
}
