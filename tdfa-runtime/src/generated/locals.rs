//! A function for each name that generated code binds in the user's scope.
//!
//! A binding cannot have the name of a constant, a static or a unit struct, and macro hygiene does
//! not cover those. It can have the name of a function, and importing these hides the user's items.

macro_rules! locals {
    ($($name:ident)*) => { $(#[doc(hidden)] pub fn $name() {})* };
}

locals!(buffer call end extras f haystack index input key limit own reader record replacer run slots source start);

/// The same for code that holds the user's own expressions, whose names must stay visible.
pub mod beside_user {
    pub use crate::api::like_logos::Unshown as _;
    pub use crate::generated::{
        callbacks::OtherResult as _,
        fields::{ByBorrowing as _, ByFromStr as _, PutWhole as _},
    };

    locals!(__attempt __close __end __error __field __lexer __open __record __rule __slots __source __spans __start __stop __tags __value);
}
