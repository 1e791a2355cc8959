//! The cases that the command line asks for.

use super::pattern::{Pattern, method_name};
use super::{own_text, texts};
use crate::arguments::Filter;
use crate::collection::model::Model;
use crate::fail;

const MODELS: [Model; 4] = [Model::Count, Model::CountCaptures, Model::Grep, Model::Captures];

/// A case must be in each list that is not empty.
#[derive(Default)]
pub struct Selection {
    patterns: Vec<u32>,
    texts: Vec<&'static str>,
    models: Vec<Model>,
}

impl Selection {
    /// Reads numbers, shapes, texts and methods. A case's id is three of those, joined by `/`.
    pub fn new(filter: &Filter, patterns: &[Pattern]) -> Self {
        let mut selection = Self::default();
        for word in filter.words().iter().flat_map(|word| word.split('/')) {
            let is_named = |pattern: &&Pattern| pattern.shape == word || word.parse() == Ok(pattern.number);
            if let Some(text) = texts::NAMES.into_iter().chain(own_text::NAMES).find(|name| *name == word) {
                selection.texts.push(text);
            } else if word == "own" {
                selection.texts.extend(own_text::NAMES);
            } else if let Some(model) = MODELS.into_iter().find(|model| method_name(*model) == word) {
                selection.models.push(model);
            } else if patterns.iter().any(|pattern| is_named(&pattern)) {
                selection.patterns.extend(patterns.iter().filter(is_named).map(|pattern| pattern.number));
            } else {
                fail(format!("{word} is no text, no method, and no number or shape of a pattern that was built"));
            }
        }
        selection
    }

    /// Whether any case of `pattern` may be wanted.
    pub fn admits_pattern(&self, pattern: &Pattern) -> bool {
        admits(&self.patterns, &pattern.number)
    }

    pub(super) fn admits_text(&self, name: &'static str) -> bool {
        admits(&self.texts, &name)
    }

    pub(super) fn admits_model(&self, model: Model) -> bool {
        admits(&self.models, &model)
    }
}

fn admits<T: PartialEq>(list: &[T], item: &T) -> bool {
    list.is_empty() || list.contains(item)
}
