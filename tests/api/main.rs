//! The public interface, as a user calls it.

mod allocations;
mod dynamic;
mod figures;
mod histories;
mod large_patterns;
mod lexers;
mod like_regex;
mod limits;
mod names;
mod pattern_text;
mod resources;
mod step_down;
mod tags;
mod typed_captures;
