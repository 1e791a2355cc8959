//! What `#[derive(Lexer)]` and `#[derive(Parse)]` share: rules on variants, and fields that groups fill.

mod bounds;
mod check;
mod errors;
mod fields;
mod port;
mod rules;
mod target;
mod values;

pub(crate) use check::{check_fields, list_groups};
pub(crate) use errors::gathered;
pub(crate) use fields::Field;
pub(crate) use rules::{Constructor, Rule, never_wins, rules_of, rules_of_variants};
pub(crate) use target::{Target, through_facade};
pub(crate) use values::{Values, located};
