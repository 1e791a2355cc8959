//! Replacing matches.

use crate::found::captures::Captures;
use crate::haystack::Haystack;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// What to put in place of a match: a template as for [`Captures::expand`], a [`NoExpand`], or a
/// closure from `&Captures` to text.
pub trait Replacer<H: Haystack + ?Sized = str> {
    /// Appends the replacement for one match to `out`.
    fn replace_append(&mut self, captures: &Captures<'_, H>, out: &mut H::Owned);

    /// The replacement, if it is the same for every match. Groups are then not computed.
    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        None
    }
}

/// A replacement in which `$` is an ordinary character.
#[derive(Debug)]
pub struct NoExpand<'s, H: ?Sized = str>(pub &'s H);

impl<H: ?Sized> Clone for NoExpand<'_, H> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<H: Haystack + ?Sized, T: AsRef<H> + ?Sized> Replacer<H> for NoExpand<'_, T> {
    fn replace_append(&mut self, _: &Captures<'_, H>, out: &mut H::Owned) {
        self.0.as_ref().append_to(out);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        Some(Cow::Borrowed(self.0.as_ref()))
    }
}

macro_rules! closure {
    ($($haystack:ty),*) => {$(
        impl<F: FnMut(&Captures<'_, $haystack>) -> T, T: AsRef<$haystack>> Replacer<$haystack> for F {
            fn replace_append(&mut self, captures: &Captures<'_, $haystack>, out: &mut <$haystack as alloc::borrow::ToOwned>::Owned) {
                crate::haystack::sealed::Sealed::append_to(self(captures).as_ref(), out);
            }
        }
    )*};
}
closure!(str, [u8]);

macro_rules! template {
    ($haystack:ty, $owned:ty: $([$($generics:tt)*] $template:ty),*) => {$(
        impl<$($generics)*> Replacer<$haystack> for $template {
            #[inline]
            fn replace_append(&mut self, captures: &Captures<'_, $haystack>, out: &mut $owned) {
                captures.expand(&self[..], out);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                let bytes: &[u8] = self[..].as_ref();
                (!bytes.contains(&b'$')).then_some(Cow::Borrowed(&self[..]))
            }
        }
    )*};
}
template!(str, String: [] &str, [] String, [] &String, [] Cow<'_, str>, [] &Cow<'_, str>);
template!([u8], Vec<u8>: [] &[u8], [] Vec<u8>, [] &Vec<u8>, [] Cow<'_, [u8]>, [] &Cow<'_, [u8]>);
template!([u8], Vec<u8>: [const N: usize] [u8; N], [const N: usize] &[u8; N]);

/// The haystack with each of `matches` replaced, or borrowed if there is none.
pub(super) fn splice<H: Haystack + ?Sized, T>(
    haystack: &H,
    matches: impl Iterator<Item = T>,
    range: impl Fn(&T) -> Range<usize>,
    mut replace: impl FnMut(&T, &mut H::Owned),
) -> Cow<'_, H> {
    let (mut spliced, mut at) = (None, 0);
    for found in matches {
        let (out, range) = (spliced.get_or_insert_with(|| haystack[0..0].to_owned()), range(&found));
        haystack[at..range.start].append_to(out);
        replace(&found, out);
        at = range.end;
    }
    let Some(mut out) = spliced else { return Cow::Borrowed(haystack) };
    haystack[at..haystack.as_ref().len()].append_to(&mut out);
    Cow::Owned(out)
}
