//! Replacing matches.

use crate::found::captures::Captures;
use crate::found::matched::Match;
use crate::haystack::Haystack;
use crate::search::state::SearchState;
use crate::successive::Successive;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

/// What to put in place of a match: a template as for [`Captures::expand`], a [`NoExpand`], or a
/// closure from `&Captures` to text.
pub trait Replacer<H: Haystack + ?Sized = str> {
    /// Appends the replacement for one match to `out`.
    fn replace_append(&mut self, captures: &Captures<'_, H>, out: &mut H::Owned);

    /// The replacement, if it is the same for every match. Groups are then not computed.
    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        None
    }

    /// This replacer as one that a method can take by value, and that leaves it to be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self>
    where
        Self: Sized,
    {
        ReplacerRef(self)
    }
}

/// A borrowed [`Replacer`], from [`by_ref`](Replacer::by_ref).
#[derive(Debug)]
pub struct ReplacerRef<'r, R: ?Sized>(&'r mut R);

impl<H: Haystack + ?Sized, R: Replacer<H> + ?Sized> Replacer<H> for ReplacerRef<'_, R> {
    fn replace_append(&mut self, captures: &Captures<'_, H>, out: &mut H::Owned) {
        self.0.replace_append(captures, out);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        self.0.no_expansion()
    }
}

/// A replacement in which `$` is an ordinary character.
#[derive(Debug)]
pub struct NoExpand<'s, H: ?Sized = str>(pub &'s H);

impl<H: ?Sized> NoExpand<'_, H> {
    /// [`Replacer::by_ref`], which could not tell whether a `str` is meant for text or for bytes.
    pub fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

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

/// Is shown the groups of a match.
pub(crate) type Visit<'v, H> = &'v mut dyn FnMut(&Captures<'_, H>);
/// Gives the first match from a start on. Its groups are computed only if there is someone to show them to.
type Find<'f, 'h, H> = &'f dyn Fn(usize, &mut SearchState, Option<Visit<'_, H>>) -> Option<Match<'h, H>>;

/// The haystack with its first `limit` matches replaced, or all if that is 0. It is borrowed if there is none.
#[inline(never)]
pub(crate) fn splice<'h, H: Haystack + ?Sized>(
    haystack: &'h H,
    limit: usize,
    replacer: &mut dyn Replacer<H>,
    find: Find<'_, 'h, H>,
) -> Cow<'h, H> {
    let mut splicer =
        Splicer { haystack, out: None, copied: 0, matches: Successive::new(), left: limit.wrapping_sub(1) };
    let state = &mut SearchState::new();
    match replacer.no_expansion() {
        Some(text) => {
            while let Some(found) = splicer.next_start().and_then(|at| find(at, state, None)) {
                splicer.pass(found).into_iter().for_each(|out| text.append_to(out));
            }
        }
        None => {
            while let Some(at) = splicer.next_start() {
                let replace = &mut |captures: &Captures<'_, H>| {
                    splicer
                        .pass(captures.get_match())
                        .into_iter()
                        .for_each(|out| replacer.replace_append(captures, out));
                };
                if find(at, state, Some(replace)).is_none() {
                    break;
                }
            }
        }
    }
    let Some(mut out) = splicer.out else { return Cow::Borrowed(haystack) };
    haystack[splicer.copied..haystack.as_ref().len()].append_to(&mut out);
    Cow::Owned(out)
}

struct Splicer<'h, H: Haystack + ?Sized> {
    haystack: &'h H,
    out: Option<H::Owned>,
    /// The end of the text that `out` stands for.
    copied: usize,
    matches: Successive,
    /// The matches that may be replaced after the next.
    left: usize,
}

impl<H: Haystack + ?Sized> Splicer<'_, H> {
    fn next_start(&self) -> Option<usize> {
        Some(self.matches.at).filter(|&at| at <= self.haystack.as_ref().len())
    }

    /// Copies the text before a match, and gives the place for its replacement, unless it does not count.
    fn pass(&mut self, found: Match<'_, H>) -> Option<&mut H::Owned> {
        self.matches.pass(found.start(), found.end()).then_some(())?;
        match self.left.checked_sub(1) {
            Some(left) => self.left = left,
            None => self.matches.finish(),
        }
        let out = self.out.get_or_insert_with(|| self.haystack[0..0].to_owned());
        self.haystack[self.copied..found.start()].append_to(out);
        self.copied = found.end();
        Some(out)
    }
}
