//! What tables are made of: little-endian words, and sections that start with their length.

use core::marker::PhantomData;

/// A word that stands for no state, rule or bound.
pub const NONE: u32 = u32::MAX;

/// The number in a word, unless it is [`NONE`].
#[inline(always)]
pub const fn optional(word: u32) -> Option<usize> {
    if word == NONE { None } else { Some(word as usize) }
}

/// The word that [`optional`] reads as `number`.
#[inline(always)]
pub const fn optional_word(number: Option<usize>) -> u32 {
    if let Some(number) = number { number as u32 } else { NONE }
}

/// A section of words, which need not be aligned.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Words<'a>(pub &'a [[u8; 4]]);

impl Words<'_> {
    /// The word at `index`.
    #[inline(always)]
    pub const fn word(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }

    /// The word at `index`, as a number.
    #[inline(always)]
    pub const fn get(self, index: usize) -> usize {
        self.word(index) as usize
    }

    /// The `N` words from `index`.
    #[inline(always)]
    pub fn array<const N: usize>(self, index: usize) -> [u32; N] {
        let (words, mut array, mut filled) = (&self.0[index..index + N], [0; N], 0);
        while filled < N {
            array[filled] = u32::from_le_bytes(words[filled]);
            filled += 1;
        }
        array
    }

    /// The number of words.
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.len()
    }

    /// Whether there is no word.
    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// A bit of the bitmap that starts at word `start`.
    #[inline(always)]
    pub const fn bit(self, start: usize, index: usize) -> bool {
        self.word(start + index / 32) >> (index % 32) & 1 != 0
    }
}

/// The words of a bitmap that has room for the bits up to and with `last`.
pub const fn bitmap_words(last: usize) -> usize {
    last / 32 + 1
}

/// Sets the bit that [`Words::bit`] reads.
#[inline(always)]
pub fn set_bit(bitmap: &mut [u32], index: usize) {
    bitmap[index / 32] |= 1 << (index % 32);
}

/// Reads the bit that [`set_bit`] sets.
#[inline(always)]
pub fn has_bit(bitmap: &[u32], index: usize) -> bool {
    bitmap[index / 32] >> (index % 32) & 1 != 0
}

/// The part of a table that has not been read yet.
pub(super) struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    #[inline]
    const fn word(&mut self) -> u32 {
        let Some((word, rest)) = self.0.split_first_chunk() else { panic!("the table is cut short") };
        self.0 = rest;
        u32::from_le_bytes(*word)
    }

    #[inline]
    pub const fn section(&mut self) -> &'a [u8] {
        let length = self.word() as usize;
        let (section, rest) = self.0.split_at(length);
        self.0 = rest;
        section
    }
}

/// A table, or a field of one.
pub trait Write {
    /// Gives `out` the bytes that stand for this.
    fn write(&self, out: &mut dyn FnMut(&[u8]));
}

/// Has the function `read` for each type of field. A trait's methods could not be `const`.
pub(super) struct Field<T>(PhantomData<T>);

impl Field<bool> {
    #[inline]
    pub const fn read(reader: &mut Reader<'_>) -> bool {
        reader.word() != 0
    }
}

impl Write for bool {
    #[inline]
    fn write(&self, out: &mut dyn FnMut(&[u8])) {
        usize::from(*self).write(out);
    }
}

/// A number too large for a word is read back as `usize::MAX`, which stands for no bound.
impl Field<usize> {
    #[inline]
    pub const fn read(reader: &mut Reader<'_>) -> usize {
        if let Some(number) = optional(reader.word()) { number } else { usize::MAX }
    }
}

impl Write for usize {
    #[inline]
    fn write(&self, out: &mut dyn FnMut(&[u8])) {
        out(&u32::try_from(*self).unwrap_or(NONE).to_le_bytes());
    }
}

impl<'a> Field<&'a [u8]> {
    #[inline]
    pub const fn read(reader: &mut Reader<'a>) -> &'a [u8] {
        reader.section()
    }
}

impl Write for &[u8] {
    #[inline]
    fn write(&self, out: &mut dyn FnMut(&[u8])) {
        self.len().write(out);
        out(self);
    }
}

impl<'a, const N: usize> Field<&'a [u8; N]> {
    #[inline]
    pub const fn read(reader: &mut Reader<'a>) -> &'a [u8; N] {
        &reader.section().as_chunks().0[0]
    }
}

impl<const N: usize> Write for &[u8; N] {
    #[inline]
    fn write(&self, out: &mut dyn FnMut(&[u8])) {
        self.as_slice().write(out);
    }
}

/// A copy in the table itself saves a load where it is used, and a relocation in the program.
impl<const N: usize> Field<[u8; N]> {
    #[inline]
    pub const fn read(reader: &mut Reader<'_>) -> [u8; N] {
        let Some((bytes, rest)) = reader.0.split_first_chunk() else { panic!("the table is cut short") };
        reader.0 = rest;
        *bytes
    }
}

impl<const N: usize> Write for [u8; N] {
    #[inline]
    fn write(&self, out: &mut dyn FnMut(&[u8])) {
        out(self);
    }
}

impl<'a, const N: usize> Field<&'a [[u8; N]]> {
    #[inline]
    pub const fn read(reader: &mut Reader<'a>) -> &'a [[u8; N]] {
        reader.section().as_chunks().0
    }
}

impl<const N: usize> Write for &[[u8; N]] {
    #[inline]
    fn write(&self, out: &mut dyn FnMut(&[u8])) {
        self.as_flattened().write(out);
    }
}

impl<'a> Field<Words<'a>> {
    #[inline]
    pub const fn read(reader: &mut Reader<'a>) -> Words<'a> {
        Words(reader.section().as_chunks().0)
    }
}

impl Write for Words<'_> {
    #[inline]
    fn write(&self, out: &mut dyn FnMut(&[u8])) {
        self.0.write(out);
    }
}

/// Declares a table, whose fields are stored in order. It can be a field of another, or an optional one.
macro_rules! table {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $name<'a> {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        const _: () = {
            use $crate::table::words::{Field, Reader, Write};

            impl<'a> $name<'a> {
                /// Reads what [`Write::write`] wrote.
                #[inline]
                pub const fn read(bytes: &'a [u8]) -> Self {
                    Field::<Self>::read(&mut Reader(bytes))
                }
            }

            impl<'a> Field<$name<'a>> {
                #[inline]
                pub const fn read(reader: &mut Reader<'a>) -> $name<'a> {
                    $name { $($field: Field::<$type>::read(reader),)* }
                }
            }

            impl Write for $name<'_> {
                #[inline]
                fn write(&self, out: &mut dyn FnMut(&[u8])) {
                    $(Write::write(&self.$field, out);)*
                }
            }
        };
    };
}
pub(super) use table;
