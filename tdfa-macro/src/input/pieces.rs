//! The pieces of `define` and of `use`.

use super::lists::after_equals;
use super::text::Text;
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};

/// `name = "pattern"`
pub(crate) struct Piece {
    pub name: Ident,
    pub text: Text,
    /// Zero for `define`, and otherwise a number for its `use`.
    pub origin: usize,
}

impl Parse for Piece {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self { name: Ident::parse_any(input)?.unraw(), text: after_equals(input)?.parse()?, origin: 0 })
    }
}

/// The pieces as written, except that each comes after those of other origins that it uses.
pub(super) fn in_order_of_use(pieces: &[Piece]) -> Vec<&Piece> {
    fn place<'a>(pieces: &'a [Piece], index: usize, seen: &mut [bool], order: &mut Vec<&'a Piece>) {
        if std::mem::replace(&mut seen[index], true) {
            return;
        }
        let piece = &pieces[index];
        for (name, _) in piece.text.value.split("(?&").skip(1).filter_map(|rest| rest.split_once(')')) {
            let used = pieces.iter().position(|other| other.name == name);
            if let Some(used) = used.filter(|&used| used < index || pieces[used].origin != piece.origin) {
                place(pieces, used, seen, order);
            }
        }
        order.push(piece);
    }
    let (mut seen, mut order) = (vec![false; pieces.len()], Vec::new());
    (0..pieces.len()).for_each(|index| place(pieces, index, &mut seen, &mut order));
    order
}
