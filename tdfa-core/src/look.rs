//! The meaning of each assertion, and which contexts a pattern's assertions tell apart.

use regex_syntax::hir;
pub(crate) use tdfa_runtime::table::context::{CONTEXTS, Context, Look};

/// The truth table of an assertion.
pub(crate) fn tabulate(look: hir::Look) -> Look {
    Look::tabulate(|behind, ahead| holds(look, behind, ahead))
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
