//! Seeded patterns on many kinds of text, in search of those on which `tdfa` loses to `regex`.

mod own_text;
pub mod pattern;
pub mod race;
pub mod report;
pub mod selection;
mod texts;
