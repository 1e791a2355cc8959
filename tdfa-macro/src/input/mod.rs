//! Reads what the user wrote.

mod attributes;
mod call;
mod head;
mod lists;
pub(crate) mod logos;
mod pieces;
mod settings;
mod text;
mod warning;

pub(crate) use attributes::Attributes;
pub(crate) use call::Call;
pub(crate) use head::Head;
pub(crate) use lists::{after_equals, list};
pub(crate) use pieces::Piece;
pub(crate) use settings::{Macro, Settings, Skip};
pub(crate) use text::{Text, pattern_of_bytes};
pub(crate) use warning::Warning;
