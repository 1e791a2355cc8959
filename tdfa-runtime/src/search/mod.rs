//! Search: where in a haystack the first match starts.

pub(crate) mod find;
pub(crate) mod gap;
pub mod partial;
pub mod program;
mod seeker;
mod set_filter;
pub mod state;
pub mod watch;
mod window;
