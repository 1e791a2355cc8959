//! Reads what the user wrote.

mod head;
mod settings;
mod text;

pub(crate) use head::Head;
pub(crate) use settings::Settings;
pub(crate) use text::Text;
