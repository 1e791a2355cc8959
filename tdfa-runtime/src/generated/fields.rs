//! How the text of a group becomes a field of a derived type.

use crate::haystack::Haystack;
#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::str::FromStr;

/// A field that needs no function of the user's.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from text",
    label = "this type does not implement `FromStr`",
    note = "implement `FromStr` for it, or name a `fn(&str) -> Result<{Self}, E>` with `#[tdfa(with = ...)]` on the field"
)]
pub trait FromText: Sized {
    /// `None` if the text is no valid value.
    fn from_text(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FromText for T {
    #[inline(always)]
    fn from_text(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

/// The value of a `FromStr` field.
#[inline(always)]
pub fn parse<T: FromText, H: Haystack + ?Sized>(text: &H) -> Option<T> {
    T::from_text(text.text()?)
}

/// A field that borrows from a source of type `H`.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from text",
    label = "only `&{H}` borrows from the source",
    note = "name a `fn(&{H}) -> Result<{Self}, E>` with `#[tdfa(with = ...)]` on the field"
)]
pub trait Borrows<'h, H: ?Sized> {
    /// The field.
    fn borrowed(text: &'h H) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'h: 'a, 'a, H: ?Sized> Borrows<'h, H> for &'a H {
    #[inline(always)]
    fn borrowed(text: &'h H) -> Self {
        text
    }
}

/// The value that the function named by `with` gives.
#[inline(always)]
pub fn with<'h, T, E, H: ?Sized>(text: &'h H, convert: impl FnOnce(&'h H) -> Result<T, E>) -> Option<T> {
    convert(text).ok()
}

/// Adds a value to an `Option` or a `Vec`. The function named by `with` may give an item, or the field's own type.
pub struct Put<'a, Field, Value>(pub &'a mut Field, pub Value);

impl<T> Put<'_, Option<T>, T> {
    /// Adds an item.
    #[inline(always)]
    pub fn __put(self) {
        *self.0 = Some(self.1);
    }
}

#[cfg(feature = "alloc")]
impl<T> Put<'_, Vec<T>, T> {
    /// Adds an item.
    #[inline(always)]
    pub fn __put(self) {
        self.0.push(self.1);
    }
}

/// A value that `with` may give for a field, other than an item.
#[diagnostic::on_unimplemented(
    message = "the function that `with` names gives `{Self}`, which does not fit a field of type `{Field}`",
    label = "this function",
    note = "it must give the field's own type, or one item of it"
)]
pub trait Whole<Field> {
    /// Adds all that it holds.
    fn add_to(self, field: &mut Field);
}

#[diagnostic::do_not_recommend]
impl<T> Whole<Option<T>> for Option<T> {
    #[inline(always)]
    fn add_to(self, field: &mut Self) {
        *field = self;
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<T> Whole<Vec<T>> for Vec<T> {
    #[inline(always)]
    fn add_to(self, field: &mut Self) {
        field.extend(self);
    }
}

/// What the method means where the value is no item.
pub trait PutWhole<Field, Value> {
    /// Adds all that the value holds.
    fn __put(self)
    where
        Value: Whole<Field>;
}

impl<Field, Value> PutWhole<Field, Value> for Put<'_, Field, Value> {
    #[inline(always)]
    fn __put(self)
    where
        Value: Whole<Field>,
    {
        self.1.add_to(self.0);
    }
}
