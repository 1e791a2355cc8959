//! What the result of a lexer's callback means.

use crate::api::lexer_parts::{Filter, FilterResult, Skip};
use core::marker::PhantomData;

/// What becomes of the text that a callback was called for.
pub enum Outcome<T, L, E> {
    /// It gives a token with this field.
    Emit(T),
    /// It gives this token, in place of a unit variant.
    Other(L),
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

/// A result for a variant of `L` whose field is a `T`, other than those that [`Returned`] knows. `FORM` keeps the cases apart.
#[diagnostic::on_unimplemented(
    message = "a callback for this variant cannot return `{Self}`",
    label = "this callback",
    note = "for a field of type `T`, return `T`, `Option<T>` or `Result<T, E>`; for a unit variant, `()`, `bool`, `Result<(), E>` or another token; for either, `tdfa::Skip`, `tdfa::Filter<T>` or `tdfa::FilterResult<T, E>`"
)]
pub trait Meaning<T, L, E, Policy, const FORM: u8> {
    /// What it means.
    fn outcome(self) -> Outcome<T, L, E>;
}

macro_rules! meanings {
    ($($form:literal [$($generics:tt)*] $type:ty => $field:ty, |$returned:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<L, E, $($generics)*> Meaning<$field, L, E, P, $form> for $type {
            #[inline(always)]
            fn outcome(self) -> Outcome<$field, L, E> {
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
    4 [T, F, P: ErrorPolicy<F, E>] Result<Skip, F> => T,
        |result| result.map_or_else(|error| Outcome::Fail(P::report(error)), |Skip| Outcome::Skip);
    5 [T, F, P: ErrorPolicy<F, E>] Result<Filter<T>, F> => T,
        |result| result.map_or_else(|error| Outcome::Fail(P::report(error)), |filter| filtered(filter, Outcome::Emit));
    6 [T, F, P: ErrorPolicy<F, E>] FilterResult<T, F> => T, |result| filtered_or_failed(result, Outcome::Emit, P::report);
    7 [P] L => (), |token| Outcome::Other(token);
    8 [F, P: ErrorPolicy<F, E>] Result<L, F> => (),
        |result| result.map_or_else(|error| Outcome::Fail(P::report(error)), Outcome::Other);
    9 [P] Filter<L> => (), |filter| filtered(filter, Outcome::Other);
    10 [F, P: ErrorPolicy<F, E>] FilterResult<L, F> => (), |result| filtered_or_failed(result, Outcome::Other, P::report);
}

#[inline(always)]
fn filtered<V, T, L, E>(filter: Filter<V>, emit: fn(V) -> Outcome<T, L, E>) -> Outcome<T, L, E> {
    match filter {
        Filter::Emit(value) => emit(value),
        Filter::Skip => Outcome::Skip,
    }
}

#[inline(always)]
fn filtered_or_failed<V, F, T, L, E>(
    result: FilterResult<V, F>,
    emit: fn(V) -> Outcome<T, L, E>,
    report: fn(F) -> Option<E>,
) -> Outcome<T, L, E> {
    match result {
        FilterResult::Emit(value) => emit(value),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Fail(report(error)),
    }
}

/// What a callback has returned, for a variant of `L` whose field is a `T`.
pub struct Returned<R, T, L, E, Policy>(R, PhantomData<(T, L, E, Policy)>);

/// Calls a callback. The type of its parameter is inferred from here.
#[inline(always)]
pub fn call<T, L, E, Policy, Lexer, R>(
    lexer: &mut Lexer,
    callback: impl FnOnce(&mut Lexer) -> R,
) -> Returned<R, T, L, E, Policy> {
    Returned(callback(lexer), PhantomData)
}

/// An inherent method is tried first, so that `|lexer| lexer.slice().parse()` is inferred to give a `T`.
impl<T, F, L, E, Policy> Returned<Result<T, F>, T, L, E, Policy> {
    /// What it means.
    #[inline(always)]
    pub fn __outcome(self) -> Outcome<T, L, E>
    where
        Policy: ErrorPolicy<F, E>,
    {
        self.0.map_or_else(|error| Outcome::Fail(Policy::report(error)), Outcome::Emit)
    }
}

/// The same for `|_| Filter::Skip`, which could as well be one for another token.
impl<T, L, E, Policy> Returned<Filter<T>, T, L, E, Policy> {
    /// What it means.
    #[inline(always)]
    pub fn __outcome(self) -> Outcome<T, L, E> {
        filtered(self.0, Outcome::Emit)
    }
}

/// The same method for any other result.
pub trait OtherResult<R, T, L, E, Policy> {
    /// What it means.
    fn __outcome<const FORM: u8>(self) -> Outcome<T, L, E>
    where
        R: Meaning<T, L, E, Policy, FORM>;
}

impl<R, T, L, E, Policy> OtherResult<R, T, L, E, Policy> for Returned<R, T, L, E, Policy> {
    #[inline(always)]
    fn __outcome<const FORM: u8>(self) -> Outcome<T, L, E>
    where
        R: Meaning<T, L, E, Policy, FORM>,
    {
        self.0.outcome()
    }
}

/// The error that the callback in the option `error` makes.
#[inline(always)]
pub fn made_error<Lexer, F: Into<E>, E>(lexer: &mut Lexer, callback: impl FnOnce(&mut Lexer) -> F) -> E {
    callback(lexer).into()
}
