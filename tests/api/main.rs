//! The public interface, as a user calls it.

mod allocations;
mod callbacks;
mod dynamic;
mod erased;
mod figures;
mod histories;
mod large_patterns;
mod lexers;
mod like_regex;
mod limits;
mod look_around;
mod names;
mod parse;
mod partial;
mod pattern_text;
mod pieces;
mod resources;
mod scripts;
mod sets;
mod step_down;
mod streams;
mod tags;
mod typed_captures;
