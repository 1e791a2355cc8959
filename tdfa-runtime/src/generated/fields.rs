//! How the text of a group becomes a field of a derived type.

use super::numbers::{Integer, Number, Proof, integer};
use crate::haystack::Haystack;
use crate::offset::NIL;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, vec::Vec};
use core::marker::PhantomData;
use core::str::FromStr;

/// The start and the end of a group, if it took part.
#[inline(always)]
pub fn span(start: usize, end: usize) -> Option<(usize, usize)> {
    if start == NIL { None } else { Some((start, end)) }
}

/// Of two groups that share a name, the one that is later in the text.
#[inline]
pub fn later(first: Option<(usize, usize)>, second: Option<(usize, usize)>) -> Option<(usize, usize)> {
    first.max(second)
}

/// Text that is to become a `T`, and of which the pattern has proved `P`.
///
/// Its method `__value` is the first of three that applies: that for numbers, `FromStr`, or borrowing. So the choice goes by
/// the type itself and not by its name, which may be an alias or one of the user's own.
pub struct Text<'h, T, P, H: ?Sized> {
    source: &'h H,
    start: usize,
    end: usize,
    types: PhantomData<fn() -> (T, P)>,
}

/// That from `start` to `end`.
#[inline(always)]
pub fn text<T, P, H: ?Sized>(source: &H, start: usize, end: usize) -> Text<'_, T, P, H> {
    Text { source, start, end, types: PhantomData }
}

impl<T: Number, P: Proof, H: Haystack + ?Sized> Text<'_, T, P, H> {
    /// `None` if the text is no valid value.
    #[inline(always)]
    pub fn __value(self) -> Option<T> {
        number::<T, P, H>(self.source, self.start, self.end)
    }
}

/// A function of its own, so that its arguments are in registers where it is not inlined.
#[inline]
fn number<T: Number, P: Proof, H: Haystack + ?Sized>(source: &H, start: usize, end: usize) -> Option<T> {
    let quick = if const { P::MAX > 0 } { T::decimal::<P>(source.as_ref(), start, end) } else { None };
    quick.or_else(|| parse_out_of_line(source, start, end))
}

#[cold]
#[inline(never)]
fn parse_out_of_line<T: FromStr, H: Haystack + ?Sized>(source: &H, start: usize, end: usize) -> Option<T> {
    source.part(start..end).text()?.parse().ok()
}

/// The value of an integer field with the option `radix`.
#[inline]
pub fn in_radix<T: Integer, P: Proof, const RADIX: u32, H: Haystack + ?Sized>(
    source: &H,
    start: usize,
    end: usize,
) -> Option<T> {
    let quick = if const { P::MAX > 0 } { integer::<T, P, RADIX>(source.as_ref(), start, end) } else { None };
    quick.or_else(|| parse_in_radix(source, start, end, RADIX))
}

#[cold]
#[inline(never)]
fn parse_in_radix<T: Integer, H: Haystack + ?Sized>(source: &H, start: usize, end: usize, radix: u32) -> Option<T> {
    T::from_str_radix(source.part(start..end).text()?, radix)
}

/// What the method of [`Text`] means for a type that is no primitive number.
pub trait ByFromStr<T> {
    /// `None` if the text is no valid value.
    fn __value(self) -> Option<T>;
}

impl<T: FromStr, P, H: Haystack + ?Sized> ByFromStr<T> for Text<'_, T, P, H> {
    #[inline(always)]
    fn __value(self) -> Option<T> {
        self.source.part(self.start..self.end).text()?.parse().ok()
    }
}

/// What it means for a type that has no `FromStr`. It takes a reference, so it is tried last.
pub trait ByBorrowing<'h, T> {
    /// `None` if the text is no valid value.
    fn __value(&self) -> Option<T>
    where
        T: FromSource<'h>;
}

impl<'h, T, P, H: Haystack + ?Sized> ByBorrowing<'h, T> for Text<'h, T, P, H> {
    #[inline(always)]
    fn __value(&self) -> Option<T>
    where
        T: FromSource<'h>,
    {
        T::from_source(self.source.part(self.start..self.end))
    }
}

/// A type that borrows from the source: a slice by another name, or one that derives `Parse`.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from text",
    label = "this type does not implement `FromStr`",
    note = "implement `FromStr` or derive `Parse` for it, or name a `fn(&str) -> Result<{Self}, E>` with `#[tdfa(with = ...)]` on the field"
)]
pub trait FromSource<'h>: Sized {
    /// `None` if the text is no valid value.
    fn from_source<H: Haystack + ?Sized>(text: &'h H) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'h: 'a, 'a> FromSource<'h> for &'a str {
    #[inline(always)]
    fn from_source<H: Haystack + ?Sized>(text: &'h H) -> Option<Self> {
        text.text()
    }
}

#[diagnostic::do_not_recommend]
impl<'h: 'a, 'a> FromSource<'h> for &'a [u8] {
    #[inline(always)]
    fn from_source<H: Haystack + ?Sized>(text: &'h H) -> Option<Self> {
        Some(text.as_ref())
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<'h, 'a, S: Haystack + ?Sized> FromSource<'h> for Cow<'a, S>
where
    &'a S: FromSource<'h>,
{
    #[inline(always)]
    fn from_source<H: Haystack + ?Sized>(text: &'h H) -> Option<Self> {
        <&S>::from_source(text).map(Cow::Borrowed)
    }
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
