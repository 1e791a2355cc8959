//! A function for each name that generated code binds in the user's scope.
//!
//! A binding cannot have the name of a constant, a static or a unit struct, and macro hygiene does
//! not cover those. It can have the name of a function, and importing these hides the user's items.

macro_rules! locals {
    ($($name:ident)*) => { $(#[doc(hidden)] pub fn $name() {})* };
}

locals!(buffer end f haystack input key limit record replacer rule slots source start tags text token value values);
