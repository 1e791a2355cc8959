//! Assertions, as truth tables over the symbols on either side of a position.

/// What an assertion can tell about a neighbouring symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// The start or end of the haystack.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// A word character to all assertions.
    AsciiWord,
    /// A word character to Unicode assertions only.
    WideWord,
    /// Any other character.
    Other,
    /// Not UTF-8.
    Invalid,
}

/// The number of contexts.
pub const CONTEXTS: usize = 7;

const OF_BYTE: &[Context; 256] = &{
    let mut table = [Context::Other; 256];
    let mut byte = 0;
    while byte < 128 {
        table[byte] = match byte as u8 {
            b'\n' => Context::LineFeed,
            b'\r' => Context::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Context::AsciiWord,
            _ => Context::Other,
        };
        byte += 1;
    }
    table
};

impl Context {
    /// Each context, at the index that is its number.
    pub const ALL: [Self; CONTEXTS] =
        [Self::Edge, Self::LineFeed, Self::CarriageReturn, Self::AsciiWord, Self::WideWord, Self::Other, Self::Invalid];

    /// The context of a byte that is not decoded.
    #[inline(always)]
    pub fn of_byte(byte: u8) -> Self {
        OF_BYTE[byte as usize]
    }
}

/// An assertion. Bit `behind * CONTEXTS + ahead` tells whether it holds between those contexts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look(pub u64);

impl Look {
    /// The assertion that holds where `holds(behind, ahead)` does.
    pub fn tabulate(holds: impl Fn(Context, Context) -> bool) -> Self {
        let mut table = 0;
        for behind in Context::ALL {
            for ahead in Context::ALL {
                table |= u64::from(holds(behind, ahead)) << (behind as usize * CONTEXTS + ahead as usize);
            }
        }
        Self(table)
    }

    /// Whether it holds between two symbols.
    #[inline(always)]
    pub fn holds(self, behind: Context, ahead: Context) -> bool {
        self.0 >> (behind as usize * CONTEXTS + ahead as usize) & 1 != 0
    }

    /// Whether it holds after a symbol, unless that depends on the next.
    #[inline]
    pub fn after(self, behind: Context) -> Option<bool> {
        const ROW: u64 = (1 << CONTEXTS) - 1;
        match self.0 >> (behind as usize * CONTEXTS) & ROW {
            0 => Some(false),
            ROW => Some(true),
            _ => None,
        }
    }

    /// The same assertion for reading backwards.
    pub fn mirrored(self) -> Self {
        Self::tabulate(|behind, ahead| self.holds(ahead, behind))
    }

    /// Whether it needs to know which non-ASCII characters are word characters.
    pub fn is_unicode(self) -> bool {
        Context::ALL.into_iter().any(|other| {
            self.holds(Context::WideWord, other) != self.holds(Context::Other, other)
                || self.holds(other, Context::WideWord) != self.holds(other, Context::Other)
        })
    }

    /// Whether it holds between two bytes of one character.
    pub fn holds_inside_character(self) -> bool {
        self.holds(Context::Invalid, Context::Invalid)
    }
}
