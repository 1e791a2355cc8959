//! Measures of the time that `regex-syntax` takes to translate a class.

use regex_syntax::ast::{Ast, ClassSet, ClassSetItem};

const STEPS_PER_RANGE: usize = 16;
const STEPS_PER_FOLD: usize = 2;
const CHARACTERS: usize = 0x11_0000;
/// The ranges and the characters of `\w`, which stands for any named class until it is translated.
const NAMED_RANGES: usize = 780;
const NAMED_CHARACTERS: usize = 145_000;

/// The work that `leaf` took. Folding case visits each character of a class, before any negation.
pub(super) fn of_result(leaf: &Ast, ranges: &[(u32, u32)], folds: bool) -> usize {
    let size: usize = ranges.iter().map(|(first, last)| (last - first) as usize + 1).sum();
    let folded = match leaf {
        Ast::ClassBracketed(class) if folds && class.negated && size > 0x100 => CHARACTERS - size,
        Ast::ClassBracketed(_) if folds => size,
        Ast::ClassUnicode(_) if folds => size.min(CHARACTERS - size),
        _ => 0,
    };
    STEPS_PER_RANGE * ranges.len() + STEPS_PER_FOLD * folded
}

/// The work that the parts of a bracketed class will take, of which its result may show nothing.
pub(super) fn of_parts(leaf: &Ast, folds: bool) -> usize {
    let mut parts = Parts { folds, work: 0 };
    if let Ast::ClassBracketed(class) = leaf {
        parts.set(&class.kind);
    }
    parts.work
}

/// Its methods return about how many characters a part has.
struct Parts {
    folds: bool,
    work: usize,
}

impl Parts {
    fn set(&mut self, set: &ClassSet) -> usize {
        match set {
            ClassSet::Item(item) => self.item(item),
            ClassSet::BinaryOp(operation) => {
                let size = self.set(&operation.lhs) + self.set(&operation.rhs);
                self.fold(size)
            }
        }
    }

    fn item(&mut self, item: &ClassSetItem) -> usize {
        match item {
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) | ClassSetItem::Ascii(_) => 1,
            ClassSetItem::Range(range) => range.end.c as usize - range.start.c as usize + 1,
            ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => {
                self.work = self.work.saturating_add(STEPS_PER_RANGE * NAMED_RANGES);
                NAMED_CHARACTERS
            }
            ClassSetItem::Bracketed(class) => {
                let size = self.set(&class.kind);
                self.fold(size)
            }
            ClassSetItem::Union(union) => {
                union.items.iter().fold(0, |size, item| (size + self.item(item)).min(CHARACTERS))
            }
        }
    }

    fn fold(&mut self, size: usize) -> usize {
        let size = size.min(CHARACTERS);
        self.work = self.work.saturating_add(if self.folds { STEPS_PER_FOLD * size } else { 0 });
        size
    }
}
