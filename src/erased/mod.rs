//! One type for any pattern, and sets of them.

pub(crate) mod candidates;
pub(crate) mod captures;
pub(crate) mod compiled;
pub(crate) mod program;
pub(crate) mod regex;
pub(crate) mod set;
