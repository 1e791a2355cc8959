//! Reads what the user wrote.

mod attributes;
mod head;
mod settings;
mod text;

pub(crate) use attributes::Attributes;
pub(crate) use head::Head;
pub(crate) use settings::Settings;
pub(crate) use text::Text;
