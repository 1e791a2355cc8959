//! Data structures that stay quick without compiler optimisation.

mod bit_set;
mod budget;
mod byte_set;
mod components;
mod interner;
mod sort;

pub(crate) use bit_set::BitSet;
pub(crate) use budget::{Budget, TooBig};
pub use byte_set::ByteSet;
pub(crate) use components::components;
pub(crate) use interner::Interner;
pub(crate) use sort::{distinct, sort, sort_by};

/// The index of `item` in a short list, to which it is added if it is new.
pub(crate) fn position_or_push<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// Declares an index type.
macro_rules! id {
    ($(#[$doc:meta])* $vis:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub(crate) fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position that this id stands for.
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;
