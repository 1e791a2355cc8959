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

/// What the method means where the value is no item.
pub trait PutWhole {
    /// Adds all that the value holds.
    fn __put(self);
}

impl<T> PutWhole for Put<'_, Option<T>, Option<T>> {
    #[inline(always)]
    fn __put(self) {
        *self.0 = self.1;
    }
}

#[cfg(feature = "alloc")]
impl<T> PutWhole for Put<'_, Vec<T>, Vec<T>> {
    #[inline(always)]
    fn __put(self) {
        self.0.extend(self.1);
    }
}
