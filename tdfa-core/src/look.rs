//! Assertions, as truth tables over the symbols on either side of a position.

use regex_syntax::hir;

/// What an assertion can tell about a neighbouring symbol. The runtime uses the same numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Context {
    /// The start or end of the haystack.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character to Unicode assertions only.
    WideWord,
    Other,
    /// Not UTF-8.
    Invalid,
}

pub(crate) const CONTEXTS: usize = 7;

impl Context {
    pub const ALL: [Self; CONTEXTS] =
        [Self::Edge, Self::LineFeed, Self::CarriageReturn, Self::AsciiWord, Self::WideWord, Self::Other, Self::Invalid];

    pub fn of_byte(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Self::AsciiWord,
            _ => Self::Other,
        }
    }
}

/// Bit `behind * CONTEXTS + ahead` tells whether the assertion holds between those contexts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Look(pub u64);

impl Look {
    pub fn new(look: hir::Look) -> Self {
        Self::tabulate(|behind, ahead| holds(look, behind, ahead))
    }

    /// The same assertion for reading backwards.
    pub fn mirrored(self) -> Self {
        Self::tabulate(|behind, ahead| self.holds(ahead, behind))
    }

    fn tabulate(holds: impl Fn(Context, Context) -> bool) -> Self {
        let mut table = 0;
        for behind in Context::ALL {
            for ahead in Context::ALL {
                table |= u64::from(holds(behind, ahead)) << (behind as usize * CONTEXTS + ahead as usize);
            }
        }
        Self(table)
    }

    pub fn holds(self, behind: Context, ahead: Context) -> bool {
        self.0 >> (behind as usize * CONTEXTS + ahead as usize) & 1 != 0
    }

    /// Whether the assertion needs to know which non-ASCII characters are word characters.
    pub fn is_unicode(self) -> bool {
        Context::ALL.into_iter().any(|other| {
            self.holds(Context::WideWord, other) != self.holds(Context::Other, other)
                || self.holds(other, Context::WideWord) != self.holds(other, Context::Other)
        })
    }

    /// Whether the assertion holds between two bytes of one character.
    pub fn holds_inside_character(self) -> bool {
        self.holds(Context::Invalid, Context::Invalid)
    }
}

fn holds(look: hir::Look, behind: Context, ahead: Context) -> bool {
    use Context::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, WideWord};
    use hir::Look as L;
    let ascii = (behind == AsciiWord, ahead == AsciiWord);
    let unicode = (matches!(behind, AsciiWord | WideWord), matches!(ahead, AsciiWord | WideWord));
    let inside_crlf = (behind, ahead) == (CarriageReturn, LineFeed);
    match look {
        L::Start => behind == Edge,
        L::End => ahead == Edge,
        L::StartLF => matches!(behind, Edge | LineFeed),
        L::EndLF => matches!(ahead, Edge | LineFeed),
        L::StartCRLF => matches!(behind, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        L::EndCRLF => matches!(ahead, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        L::WordAscii => ascii.0 != ascii.1,
        L::WordAsciiNegate => ascii.0 == ascii.1,
        L::WordStartAscii => !ascii.0 && ascii.1,
        L::WordEndAscii => ascii.0 && !ascii.1,
        L::WordStartHalfAscii => !ascii.0,
        L::WordEndHalfAscii => !ascii.1,
        L::WordUnicode => unicode.0 != unicode.1,
        L::WordUnicodeNegate => unicode.0 == unicode.1 && behind != Invalid && ahead != Invalid,
        L::WordStartUnicode => !unicode.0 && unicode.1,
        L::WordEndUnicode => unicode.0 && !unicode.1,
        L::WordStartHalfUnicode => !unicode.0 && behind != Invalid,
        L::WordEndHalfUnicode => !unicode.1 && ahead != Invalid,
    }
}

/// Maps each context to the first one that none of a pattern's assertions tells from it.
#[derive(Clone)]
pub(crate) struct Distinctions {
    pub behind: [Context; CONTEXTS],
    pub ahead: [Context; CONTEXTS],
}

impl Distinctions {
    pub fn new(looks: &[Look]) -> Self {
        let first_alike = |holds: fn(Look, Context, Context) -> bool| {
            Context::ALL.map(|context| {
                let alike = |&candidate: &Context| {
                    looks.iter().all(|&look| {
                        Context::ALL.iter().all(|&other| holds(look, context, other) == holds(look, candidate, other))
                    })
                };
                Context::ALL.into_iter().find(alike).unwrap_or(context)
            })
        };
        Self { behind: first_alike(Look::holds), ahead: first_alike(|look, ahead, behind| look.holds(behind, ahead)) }
    }
}
