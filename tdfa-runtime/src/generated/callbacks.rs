//! What the result of a lexer's callback means.

use crate::api::lexer_parts::{Filter, Skip};
use core::marker::PhantomData;

/// What becomes of the text that a callback was called for.
pub enum Outcome<T, E> {
    /// It gives a token with this field.
    Emit(T),
    /// It gives nothing.
    Skip,
    /// It gives an error: this one, or else a `LexError`.
    Fail(Option<E>),
}

/// What a lexer whose error is `E` does with a callback's error `F`.
#[diagnostic::on_unimplemented(
    message = "this callback's error `{F}` does not convert into the lexer's `{E}`",
    label = "this callback",
    note = "implement `From<{F}>` for `{E}`, or use `map_err` or `ok` in the callback"
)]
pub trait ErrorPolicy<F, E> {
    /// The error to report, unless that is a `LexError`.
    fn report(error: F) -> Option<E>;
}

/// The policy of a lexer with no error type of its own.
pub struct DropErrors;
/// The policy of a lexer with one.
pub struct ConvertErrors;

impl<F, E> ErrorPolicy<F, E> for DropErrors {
    #[inline(always)]
    fn report(_: F) -> Option<E> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<F: Into<E>, E> ErrorPolicy<F, E> for ConvertErrors {
    #[inline(always)]
    fn report(error: F) -> Option<E> {
        Some(error.into())
    }
}

/// A result, other than `Result<T, _>`, for a variant whose field is a `T`. `FORM` keeps the cases apart.
#[diagnostic::on_unimplemented(
    message = "a callback for this variant cannot return `{Self}`",
    label = "this callback",
    note = "for a field of type `T`, return `T`, `Option<T>` or `Result<T, E>`; for a unit variant, `()`, `bool` or `Result<(), E>`; for either, `tdfa::Skip` or `tdfa::Filter<T>`"
)]
pub trait Meaning<T, E, Policy, const FORM: u8> {
    /// What it means.
    fn outcome(self) -> Outcome<T, E>;
}

macro_rules! meanings {
    ($($form:literal [$($generics:tt)*] $type:ty => $field:ty, |$returned:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E, $($generics)*> Meaning<$field, E, P, $form> for $type {
            #[inline(always)]
            fn outcome(self) -> Outcome<$field, E> {
                let $returned = self;
                $outcome
            }
        }
    )*};
}

meanings! {
    0 [T, P] T => T, |value| Outcome::Emit(value);
    1 [T, P] Option<T> => T, |value| value.map_or(Outcome::Fail(None), Outcome::Emit);
    2 [P] bool => (), |is_token| if is_token { Outcome::Emit(()) } else { Outcome::Fail(None) };
    3 [T, P] Skip => T, |Skip| Outcome::Skip;
    4 [T, P] Filter<T> => T, |filter| filtered(filter);
    5 [T, F, P: ErrorPolicy<F, E>] Result<Skip, F> => T,
        |result| result.map_or_else(|error| Outcome::Fail(P::report(error)), |Skip| Outcome::Skip);
    6 [T, F, P: ErrorPolicy<F, E>] Result<Filter<T>, F> => T,
        |result| result.map_or_else(|error| Outcome::Fail(P::report(error)), filtered);
}

#[inline(always)]
fn filtered<T, E>(filter: Filter<T>) -> Outcome<T, E> {
    match filter {
        Filter::Emit(value) => Outcome::Emit(value),
        Filter::Skip => Outcome::Skip,
    }
}

/// What a callback has returned, for a variant whose field is a `T`.
pub struct Returned<R, T, E, Policy>(R, PhantomData<(T, E, Policy)>);

/// Calls a callback. The type of its parameter is inferred from here.
#[inline(always)]
pub fn call<T, E, Policy, Lexer, R>(
    lexer: &mut Lexer,
    callback: impl FnOnce(&mut Lexer) -> R,
) -> Returned<R, T, E, Policy> {
    Returned(callback(lexer), PhantomData)
}

/// An inherent method is tried first, so that `|lexer| lexer.slice().parse()` is inferred to give a `T`.
impl<T, F, E, Policy> Returned<Result<T, F>, T, E, Policy> {
    /// What it means.
    #[inline(always)]
    pub fn __outcome(self) -> Outcome<T, E>
    where
        Policy: ErrorPolicy<F, E>,
    {
        self.0.map_or_else(|error| Outcome::Fail(Policy::report(error)), Outcome::Emit)
    }
}

/// The same method for any other result.
pub trait OtherResult<R, T, E, Policy> {
    /// What it means.
    fn __outcome<const FORM: u8>(self) -> Outcome<T, E>
    where
        R: Meaning<T, E, Policy, FORM>;
}

impl<R, T, E, Policy> OtherResult<R, T, E, Policy> for Returned<R, T, E, Policy> {
    #[inline(always)]
    fn __outcome<const FORM: u8>(self) -> Outcome<T, E>
    where
        R: Meaning<T, E, Policy, FORM>,
    {
        self.0.outcome()
    }
}
