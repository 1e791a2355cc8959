//! Unicode classes, evaluated part by part.
//!
//! `regex-syntax` folds the case of a class by visiting each of its characters, a million for `\W`.
//! Set operations keep a class closed under folding, so here only the named classes and the ranges
//! are folded, and of those only the characters that have a case.

use super::parse::{Parsed, offsets};
use crate::error::Error;
use crate::limits;
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, translate::Translator};
use std::collections::HashMap;
use std::sync::LazyLock;

/// A class with at most this many characters is folded directly.
const SMALL: usize = 256;

/// Holds every character that folds to or from another.
static CASED: LazyLock<ClassUnicode> = LazyLock::new(|| {
    class_of(regex_syntax::parse(r"\p{Changes_When_Casemapped}").expect("regex-syntax has its Unicode tables"))
});

/// The letters whose case is ignored.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Folding {
    None,
    Ascii,
    Unicode,
}

/// Evaluates the classes of all patterns that are compiled together.
#[derive(Default)]
pub(super) struct Classes {
    /// The ranges that have been merged and the characters that have been folded.
    pub work: usize,
    /// The deepest nesting of sets.
    pub depth: usize,
    /// Classes such as `\w` and `\pL`, by spelling and by how they are folded.
    named: HashMap<(String, Folding), ClassUnicode>,
}

/// The class that is being evaluated.
#[derive(Clone, Copy)]
struct Subject<'a> {
    parsed: &'a Parsed<'a>,
    span: &'a ast::Span,
    folding: Folding,
    depth: usize,
}

impl Classes {
    /// The characters of `leaf` in Unicode mode, or `None` if it is not a class.
    pub fn evaluate(
        &mut self,
        parsed: &Parsed<'_>,
        leaf: &Ast,
        folding: Folding,
    ) -> Option<Result<ClassUnicode, Error>> {
        let subject = Subject { parsed, span: leaf.span(), folding, depth: 0 };
        Some(match leaf {
            Ast::ClassBracketed(class) => self.bracketed(class, subject),
            Ast::ClassPerl(class) => self.item(&ClassSetItem::Perl((**class).clone()), subject),
            Ast::ClassUnicode(class) => self.item(&ClassSetItem::Unicode((**class).clone()), subject),
            _ => return None,
        })
    }

    fn bracketed(&mut self, written: &ast::ClassBracketed, subject: Subject<'_>) -> Result<ClassUnicode, Error> {
        let mut class = self.set(&written.kind, subject)?;
        if written.negated {
            self.charge(class.ranges().len(), subject)?;
            class.negate();
        }
        Ok(class)
    }

    fn set(&mut self, set: &ClassSet, subject: Subject<'_>) -> Result<ClassUnicode, Error> {
        let subject = Subject { depth: subject.depth + 1, ..subject };
        self.depth = self.depth.max(subject.depth);
        let operation = match set {
            ClassSet::Item(item) => return self.item(item, subject),
            ClassSet::BinaryOp(operation) => operation,
        };
        let mut left = self.set(&operation.lhs, subject)?;
        let right = self.set(&operation.rhs, subject)?;
        self.charge(left.ranges().len() / 4, subject)?;
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(&mut self, item: &ClassSetItem, subject: Subject<'_>) -> Result<ClassUnicode, Error> {
        let parts = match item {
            ClassSetItem::Bracketed(class) => return self.bracketed(class, subject),
            ClassSetItem::Ascii(class) => return self.named(item, class.negated, subject),
            ClassSetItem::Perl(class) => return self.named(item, class.negated, subject),
            ClassSetItem::Unicode(class) => return self.named(item, class.is_negated(), subject),
            ClassSetItem::Union(union) => &union.items[..],
            _ => std::slice::from_ref(item),
        };
        let (mut written, mut evaluated) = (Vec::new(), Vec::new());
        for part in parts {
            match part {
                ClassSetItem::Empty(_) => {}
                ClassSetItem::Literal(literal) => written.push(ClassUnicodeRange::new(literal.c, literal.c)),
                ClassSetItem::Range(range) => written.push(ClassUnicodeRange::new(range.start.c, range.end.c)),
                _ => evaluated.extend_from_slice(self.item(part, subject)?.ranges()),
            }
        }
        evaluated.extend_from_slice(self.folded(ClassUnicode::new(written), subject)?.ranges());
        Ok(ClassUnicode::new(evaluated))
    }

    fn named(&mut self, item: &ClassSetItem, negated: bool, subject: Subject<'_>) -> Result<ClassUnicode, Error> {
        // `\w`, `\d` and `\s` are closed under folding as they are.
        let folding = if matches!(item, ClassSetItem::Perl(_)) { Folding::None } else { subject.folding };
        let folds = folding != Folding::None;
        let key = (subject.parsed.text[offsets(item.span())].to_owned(), folding);
        if !self.named.contains_key(&key) {
            let alone = ast::ClassBracketed { span: *item.span(), negated: false, kind: ClassSet::Item(item.clone()) };
            let translated = Translator::new().translate(&subject.parsed.text, &Ast::class_bracketed(alone));
            let mut class = class_of(translated.map_err(|error| subject.parsed.translation_error(&error))?);
            // Folding comes before negation.
            if folds && negated {
                class.negate();
                class = self.folded(class, subject)?;
                class.negate();
            } else if folds {
                class = self.folded(class, subject)?;
            }
            self.named.insert(key.clone(), class);
        }
        self.charge(self.named[&key].ranges().len(), subject)?;
        Ok(self.named[&key].clone())
    }

    fn folded(&mut self, mut class: ClassUnicode, subject: Subject<'_>) -> Result<ClassUnicode, Error> {
        if subject.folding == Folding::None {
            return Ok(class);
        }
        if subject.folding == Folding::Ascii {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut letters = ascii.clone();
            letters.intersect(&class);
            letters.case_fold_simple();
            letters.intersect(&ascii);
            class.union(&letters);
            return Ok(class);
        }
        let size = |class: &ClassUnicode| class.iter().map(ClassUnicodeRange::len).sum::<usize>();
        let mut cased = class.clone();
        if size(&cased) > SMALL {
            cased.intersect(&CASED);
            if cased == *CASED {
                return Ok(class);
            }
        }
        self.charge(size(&cased), subject)?;
        cased.case_fold_simple();
        class.union(&cased);
        Ok(class)
    }

    fn charge(&mut self, work: usize, subject: Subject<'_>) -> Result<(), Error> {
        self.work += work;
        if self.work > limits::CLASS_WORK {
            return Err(subject.parsed.locate(limits::too_many_classes(), offsets(subject.span)));
        }
        Ok(())
    }
}

/// The translator turns a class of one character into a literal, and one of none into bytes.
fn class_of(hir: Hir) -> ClassUnicode {
    match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(literal) => {
            ClassUnicode::new(String::from_utf8_lossy(&literal.0).chars().map(|c| ClassUnicodeRange::new(c, c)))
        }
        _ => ClassUnicode::empty(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_outside_cased_takes_part_in_folding() {
        let mut uncased = CASED.clone();
        uncased.negate();
        let mut folded = ClassUnicode::new(uncased.iter().copied());
        folded.case_fold_simple();
        assert_eq!(folded, uncased);
    }
}
