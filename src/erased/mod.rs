//! One type for any pattern, and sets of them.

mod candidates;
pub(crate) mod captures;
pub(crate) mod compiled;
pub(crate) mod program;
pub(crate) mod regex;
pub(crate) mod set;
