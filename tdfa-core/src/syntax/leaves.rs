//! Literals, classes and assertions, translated by `regex-syntax` once for each spelling.

use super::classes::{Classes, Folding};
use super::look_around::{LookArounds, Opening, Refusal};
use super::parse::{Parsed, offsets};
use crate::error::Error;
use crate::expr::{Expr, SetId, SymbolSet, Written};
use crate::look::{self, Look};
use crate::options::{Dialect, Options};
use crate::util::sort;
use regex_syntax::ast::{self, Ast, Flag, FlagsItemKind};
use regex_syntax::hir::{self, Class, HirKind, translate::TranslatorBuilder};
use std::collections::HashMap;

/// The ranges that unions may read in all, which is `\w` fifty times. Later ones stay alternations, which mean the same.
const MAX_UNITED_RANGES: usize = 40_000;

/// The cause and the cure.
const SPLIT_TERMINATOR: (&str, &str) = (
    "the line terminator can be a part of a character",
    "give `line_terminator` an ASCII byte; or match `&[u8]` with `unicode(false)`, where `.` is one byte",
);

/// The flags in force, a bit each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flags(u8);

impl Flags {
    /// The bit after those of the flags: ASCII letters have no case, until `i` is set or cleared.
    const ASCII_CASE: u8 = 1 << 7;

    pub fn initial(dialect: &Dialect, ignores_ascii_case: bool) -> Self {
        let flags = [
            (dialect.case_insensitive, Flag::CaseInsensitive),
            (dialect.multi_line, Flag::MultiLine),
            (dialect.dot_matches_new_line, Flag::DotMatchesNewLine),
            (dialect.crlf, Flag::CRLF),
            (dialect.swap_greed, Flag::SwapGreed),
            (dialect.ignore_whitespace, Flag::IgnoreWhitespace),
            (!dialect.ascii, Flag::Unicode),
        ];
        let own = if ignores_ascii_case { Self::ASCII_CASE } else { 0 };
        Self(flags.into_iter().fold(own, |bits, (is_on, flag)| bits | u8::from(is_on) << flag as u8))
    }

    pub fn has(self, flag: Flag) -> bool {
        self.0 >> flag as u8 & 1 != 0
    }

    fn folding(self) -> Folding {
        match (self.has(Flag::CaseInsensitive), self.0 & Self::ASCII_CASE != 0) {
            (true, _) => Folding::Unicode,
            (false, true) => Folding::Ascii,
            (false, false) => Folding::None,
        }
    }

    pub fn remove(&mut self, flag: Flag) {
        self.0 &= !(1 << flag as u8);
    }

    pub fn apply(&mut self, flags: &ast::Flags) {
        let mut enable = true;
        for item in &flags.items {
            if item.kind == FlagsItemKind::Flag(Flag::CaseInsensitive) {
                self.0 &= !Self::ASCII_CASE;
            }
            match item.kind {
                FlagsItemKind::Negation => enable = false,
                FlagsItemKind::Flag(flag) if enable => self.0 |= 1 << flag as u8,
                FlagsItemKind::Flag(flag) => self.remove(flag),
            }
        }
    }
}

pub(super) struct Leaves {
    pub sets: Vec<SymbolSet>,
    pub looks: Vec<Look>,
    pub arounds: LookArounds,
    pub quotes: Vec<String>,
    bytes: bool,
    line_terminator: u8,
    pub classes: Classes,
    set_ids: HashMap<SymbolSet, SetId>,
    /// The flags include `x`, under which the same spelling can be another class.
    spellings: HashMap<(String, Flags), Expr>,
    /// A quicker cache for the most common leaf, by case-insensitivity, Unicode mode and byte.
    ascii_literals: Vec<Option<SetId>>,
    united_ranges: usize,
}

impl Leaves {
    pub fn new(options: &Options) -> Self {
        Self {
            sets: Vec::new(),
            looks: Vec::new(),
            arounds: LookArounds::default(),
            quotes: Vec::new(),
            bytes: options.bytes,
            line_terminator: options.dialect.line_terminator.unwrap_or(b'\n'),
            classes: Classes::default(),
            set_ids: HashMap::new(),
            spellings: HashMap::new(),
            ascii_literals: vec![None; 4 * 128],
            united_ranges: 0,
        }
    }

    pub fn lower(&mut self, parsed: &Parsed<'_>, leaf: &Ast, mut flags: Flags) -> Result<Expr, Error> {
        // `(?i-u)` folds ASCII alone, so it serves wherever Unicode mode makes no other difference.
        if flags.folding() == Folding::Ascii
            && (!flags.has(Flag::Unicode) || matches!(leaf, Ast::Literal(literal) if literal.c.is_ascii()))
        {
            flags.0 |= 1 << Flag::CaseInsensitive as u8;
            flags.remove(Flag::Unicode);
        }
        let mode = 2 * usize::from(flags.has(Flag::CaseInsensitive)) + usize::from(flags.has(Flag::Unicode));
        let shortcut = match leaf {
            Ast::Literal(literal) if literal.c.is_ascii() => Some(mode * 128 + literal.c as usize),
            _ => None,
        };
        if let Some(set) = shortcut.and_then(|index| self.ascii_literals[index]) {
            return Ok(Expr::Symbol(set));
        }
        let spelling = (parsed.text[offsets(leaf.span())].to_owned(), flags);
        if let Some(expr) = self.spellings.get(&spelling) {
            return Ok(expr.clone());
        }
        let expr = self.translate(parsed, leaf, flags)?;
        if let (Some(index), Expr::Symbol(set)) = (shortcut, &expr) {
            self.ascii_literals[index] = Some(*set);
        }
        self.spellings.insert(spelling, expr.clone());
        Ok(expr)
    }

    fn translate(&mut self, parsed: &Parsed<'_>, leaf: &Ast, flags: Flags) -> Result<Expr, Error> {
        let folding = flags.folding();
        let reads_terminator =
            matches!(leaf, Ast::Dot(_)) && !flags.has(Flag::DotMatchesNewLine) && !flags.has(Flag::CRLF);
        if reads_terminator && !self.line_terminator.is_ascii() && (flags.has(Flag::Unicode) || !self.bytes) {
            return Err(parsed.error(offsets(leaf.span()), SPLIT_TERMINATOR.0, SPLIT_TERMINATOR.1));
        }
        let hir = match flags.has(Flag::Unicode).then(|| self.classes.evaluate(parsed, leaf, folding)).flatten() {
            Some(class) => hir::Hir::class(Class::Unicode(class?)),
            None => TranslatorBuilder::new()
                .utf8(!self.bytes)
                .unicode(flags.has(Flag::Unicode))
                .case_insensitive(folding == Folding::Unicode)
                .multi_line(flags.has(Flag::MultiLine))
                .dot_matches_new_line(flags.has(Flag::DotMatchesNewLine))
                .crlf(flags.has(Flag::CRLF))
                .line_terminator(self.line_terminator)
                .build()
                .translate(&parsed.text, leaf)
                .map_err(|error| parsed.translation_error(&error))?,
        };
        let (ranges, bytes): (Vec<(u32, u32)>, bool) = match hir.kind() {
            HirKind::Look(look @ (hir::Look::StartLF | hir::Look::EndLF)) if self.line_terminator != b'\n' => {
                let edge = self.edge_of_line(*look == hir::Look::StartLF);
                return edge.map_err(|(cause, cure)| parsed.error(offsets(leaf.span()), cause, cure));
            }
            HirKind::Look(look) => return Ok(self.look(look::tabulate(*look))),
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
        let raw = bytes && ranges.last().is_some_and(|range| range.1 > 0x7F);
        Ok(self.symbol(SymbolSet { ranges, raw }))
    }

    /// `(?m)^` or `(?m)$`. Contexts know only the usual ends of lines, so any other is a look-around of one byte.
    fn edge_of_line(&mut self, is_start: bool) -> Result<Expr, Refusal> {
        let byte = self.line_terminator;
        if !byte.is_ascii() && !self.bytes {
            return Err((SPLIT_TERMINATOR.0.into(), SPLIT_TERMINATOR.1));
        }
        let body = self.symbol(SymbolSet { ranges: vec![(byte.into(), byte.into())], raw: !byte.is_ascii() });
        let beside =
            self.arounds.add(Opening { is_behind: is_start, is_negated: false }, body, Written(0), &self.sets)?;
        let edge = self.look(look::tabulate(if is_start { hir::Look::Start } else { hir::Look::End }));
        Ok(Expr::alt(vec![beside, edge], &self.sets))
    }

    fn symbol(&mut self, set: SymbolSet) -> Expr {
        Expr::Symbol(*self.set_ids.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            SetId::new(self.sets.len() - 1)
        }))
    }

    /// One symbol for `branches` that are each a character, so that a loop such as `(?:\w|-)+` is a run.
    pub fn union(&mut self, branches: &[Expr]) -> Option<Expr> {
        let set_of = |branch: &Expr| if let Expr::Symbol(set) = branch { Some(&self.sets[set.index()]) } else { None };
        let sets: Vec<_> =
            branches.iter().map(|branch| set_of(branch).filter(|set| !set.raw)).collect::<Option<_>>()?;
        self.united_ranges += sets.iter().map(|set| set.ranges.len()).sum::<usize>();
        if self.united_ranges > MAX_UNITED_RANGES {
            return None;
        }
        let mut ranges: Vec<(u32, u32)> = sets.iter().flat_map(|set| &set.ranges).copied().collect();
        sort(&mut ranges);
        ranges.dedup_by(|next, range| {
            let joins = next.0 <= range.1 + 1;
            range.1 = if joins { range.1.max(next.1) } else { range.1 };
            joins
        });
        Some(self.symbol(SymbolSet { ranges, raw: false }))
    }

    pub fn look(&mut self, look: Look) -> Expr {
        if !self.looks.contains(&look) {
            self.looks.push(look);
        }
        Expr::Look(look)
    }
}
