//! Compares tdfa with the oracles. The tests and the fuzz targets supply the patterns.

pub mod expanded;
pub mod fuzz;
pub mod interpreted;
pub mod interpreter;
pub mod partial;
pub mod reference;
pub mod states;
pub mod verdict;
