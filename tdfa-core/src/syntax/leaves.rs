//! Literals, classes and assertions, translated by `regex-syntax` once for each spelling.

use super::class_work;
use super::parse::{Source, offsets};
use crate::alphabet::too_many_classes;
use crate::error::Error;
use crate::expr::{Expr, SetId, SymbolSet};
use crate::limits;
use crate::look::Look;
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, FlagsItemKind};
use regex_syntax::hir::{self, Class, HirKind, translate::TranslatorBuilder};
use std::collections::HashMap;

/// The flags in force, a bit each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flags(u8);

impl Flags {
    pub const INITIAL: Self = Self(1 << Flag::Unicode as u8);

    pub fn has(self, flag: Flag) -> bool {
        self.0 >> flag as u8 & 1 != 0
    }

    pub fn apply(&mut self, flags: &ast::Flags) {
        let mut enable = true;
        for item in &flags.items {
            match item.kind {
                FlagsItemKind::Negation => enable = false,
                FlagsItemKind::Flag(flag) if enable => self.0 |= 1 << flag as u8,
                FlagsItemKind::Flag(flag) => self.0 &= !(1 << flag as u8),
            }
        }
    }
}

pub(super) struct Leaves {
    pub sets: Vec<SymbolSet>,
    pub looks: Vec<Look>,
    bytes: bool,
    /// A measure of the time that translating classes has taken.
    work: usize,
    set_ids: HashMap<SymbolSet, SetId>,
    spellings: HashMap<(String, Flags), Expr>,
    /// A quicker cache for the most common leaf, by case-insensitivity, Unicode mode and byte.
    ascii_literals: Vec<Option<SetId>>,
}

impl Leaves {
    pub fn new(bytes: bool) -> Self {
        Self {
            sets: Vec::new(),
            looks: Vec::new(),
            bytes,
            work: 0,
            set_ids: HashMap::new(),
            spellings: HashMap::new(),
            ascii_literals: vec![None; 4 * 128],
        }
    }

    pub fn lower(&mut self, source: &Source<'_>, leaf: &Ast, flags: Flags) -> Result<Expr, Error> {
        let mode = 2 * usize::from(flags.has(Flag::CaseInsensitive)) + usize::from(flags.has(Flag::Unicode));
        let shortcut = match leaf {
            Ast::Literal(literal) if literal.c.is_ascii() => Some(mode * 128 + literal.c as usize),
            _ => None,
        };
        if let Some(set) = shortcut.and_then(|index| self.ascii_literals[index]) {
            return Ok(Expr::Symbol(set));
        }
        let spelling = (source.text[offsets(leaf.span())].to_owned(), flags);
        if let Some(expr) = self.spellings.get(&spelling) {
            return Ok(expr.clone());
        }
        let expr = self.translate(source, leaf, flags)?;
        if let (Some(index), Expr::Symbol(set)) = (shortcut, &expr) {
            self.ascii_literals[index] = Some(*set);
        }
        self.spellings.insert(spelling, expr.clone());
        Ok(expr)
    }

    fn translate(&mut self, source: &Source<'_>, leaf: &Ast, flags: Flags) -> Result<Expr, Error> {
        let folds = flags.has(Flag::CaseInsensitive) && !is_caseless(leaf);
        let expected_work = class_work::of_parts(leaf, folds);
        self.charge(expected_work, source, leaf)?;
        let hir = TranslatorBuilder::new()
            .utf8(!self.bytes)
            .unicode(flags.has(Flag::Unicode))
            .case_insensitive(folds)
            .multi_line(flags.has(Flag::MultiLine))
            .dot_matches_new_line(flags.has(Flag::DotMatchesNewLine))
            .crlf(flags.has(Flag::CRLF))
            .build()
            .translate(source.text, leaf)
            .map_err(|error| explain(source, &error))?;
        let (ranges, bytes): (Vec<(u32, u32)>, bool) = match hir.kind() {
            HirKind::Look(look) => return Ok(self.look(Look::new(*look))),
            HirKind::Literal(hir::Literal(bytes)) => match std::str::from_utf8(bytes) {
                Ok(text) => (text.chars().map(|c| (c.into(), c.into())).collect(), false),
                Err(_) => (vec![(bytes[0].into(), bytes[0].into())], true),
            },
            HirKind::Class(Class::Unicode(class)) => {
                (class.ranges().iter().map(|range| (range.start().into(), range.end().into())).collect(), false)
            }
            HirKind::Class(Class::Bytes(class)) => {
                (class.ranges().iter().map(|range| (range.start().into(), range.end().into())).collect(), true)
            }
            _ => unreachable!("a leaf is one symbol or one assertion"),
        };
        self.charge(class_work::of_result(leaf, &ranges, folds).saturating_sub(expected_work), source, leaf)?;
        let raw = bytes && ranges.last().is_some_and(|range| range.1 > 0x7F);
        let id = self.set_ids.entry(SymbolSet { ranges, raw }).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            SetId::new(self.sets.len() - 1)
        });
        Ok(Expr::Symbol(*id))
    }

    fn charge(&mut self, work: usize, source: &Source<'_>, leaf: &Ast) -> Result<(), Error> {
        self.work = self.work.saturating_add(work);
        if self.work > limits::CLASS_WORK {
            return Err(too_many_classes().at(source.text, offsets(leaf.span())));
        }
        Ok(())
    }

    fn look(&mut self, look: Look) -> Expr {
        if !self.looks.contains(&look) {
            self.looks.push(look);
        }
        Expr::Look(look)
    }
}

/// Whether `leaf` is a class like `[\s\S]`, which is slow to fold and comes out the same.
fn is_caseless(leaf: &Ast) -> bool {
    let Ast::ClassBracketed(class) = leaf else { return false };
    let ClassSet::Item(ClassSetItem::Union(union)) = &class.kind else { return false };
    union.items.iter().all(|item| matches!(item, ClassSetItem::Perl(_)))
}

fn explain(source: &Source<'_>, error: &hir::Error) -> Error {
    let cure = match error.kind() {
        hir::ErrorKind::InvalidUtf8 => "remove `(?-u)` or, in a macro, add the option `bytes` to match `&[u8]`",
        hir::ErrorKind::UnicodeNotAllowed => "remove `(?-u)`, or wrap this part in `(?u:...)`",
        _ => r"name a Unicode category, script or property, as in `\p{Lu}` or `\p{Greek}`",
    };
    source.error(offsets(error.span()), error.kind().to_string(), cure)
}
