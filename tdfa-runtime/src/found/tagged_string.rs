//! The paper's tagged string: the input with the tags of its derivation in between.

use crate::haystack::Haystack;
use crate::record::PathTag;
use crate::record::buffer::Buffer;
use core::fmt;

/// The symbols of a match, with each numbered tag where the match passed or bypassed it.
///
/// It displays as in the paper, with spaces between the items: `1 a 2 3 -4 b 5`.
#[derive(Debug)]
pub struct TaggedString<'m, H: ?Sized = str>(TaggedStringIter<'m, H>);

/// An item of a [`TaggedString`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TaggedItem {
    /// A tag that the match passed.
    Tag(usize),
    /// A tag that the match went around: the paper's negative tag.
    Bypassed(usize),
    /// A character of a `str`.
    Char(char),
    /// A byte of a `[u8]`.
    Byte(u8),
}

/// The items of a [`TaggedString`], in order.
#[derive(Debug)]
pub struct TaggedStringIter<'m, H: ?Sized = str> {
    /// The matched text.
    text: &'m H,
    at: usize,
    /// Last first.
    tags: &'m [PathTag],
    numbered: usize,
}

impl Buffer {
    #[doc(hidden)]
    pub fn tagged_string<'m, H: ?Sized>(&'m self, text: &'m H, numbered: usize) -> TaggedString<'m, H> {
        TaggedString(TaggedStringIter { text, at: 0, tags: self.derivation(), numbered })
    }
}

impl<'m, H: Haystack + ?Sized> TaggedString<'m, H> {
    /// The items in order.
    #[must_use]
    pub fn iter(&self) -> TaggedStringIter<'m, H> {
        self.0.clone()
    }
}

impl<H: ?Sized> Clone for TaggedStringIter<'_, H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<H: Haystack + ?Sized> Iterator for TaggedStringIter<'_, H> {
    type Item = TaggedItem;

    fn next(&mut self) -> Option<TaggedItem> {
        while let Some((&PathTag { slot, position, nil }, earlier)) = self.tags.split_last()
            && position == self.at
        {
            self.tags = earlier;
            if slot < self.numbered {
                return Some(if nil { TaggedItem::Bypassed(slot + 1) } else { TaggedItem::Tag(slot + 1) });
            }
        }
        let byte = *self.text.as_ref().get(self.at)?;
        let item = self.text.char_at(self.at).map_or(TaggedItem::Byte(byte), TaggedItem::Char);
        self.at += if let TaggedItem::Char(c) = item { c.len_utf8() } else { 1 };
        Some(item)
    }
}

impl<'m, H: Haystack + ?Sized> IntoIterator for TaggedString<'m, H> {
    type Item = TaggedItem;
    type IntoIter = TaggedStringIter<'m, H>;

    fn into_iter(self) -> Self::IntoIter {
        self.0
    }
}

impl<'m, H: Haystack + ?Sized> IntoIterator for &TaggedString<'m, H> {
    type Item = TaggedItem;
    type IntoIter = TaggedStringIter<'m, H>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<H: Haystack + ?Sized> fmt::Display for TaggedString<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().enumerate().try_for_each(|(index, item)| write!(f, "{}{item}", if index == 0 { "" } else { " " }))
    }
}

impl fmt::Display for TaggedItem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tag(tag) => write!(f, "{tag}"),
            Self::Bypassed(tag) => write!(f, "-{tag}"),
            Self::Char(c) => write!(f, "{c}"),
            Self::Byte(byte) => write!(f, "{}", byte.escape_ascii()),
        }
    }
}
