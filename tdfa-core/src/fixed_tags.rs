//! Fixed tags (the paper's algorithm 7) and deterministic points (its future work).
//!
//! A *stretch* is a part of one concatenation that has a fixed length in bytes. One tag is tracked
//! for all the tags of a stretch, or none if the stretch touches an end of the match. The best place for it
//! is the end of the stretch, written there or not: paths that are still inside the stretch then need no
//! register, and those beyond it need as many as they would for any earlier place.

use crate::expr::{Expr, SymbolSet, TagId};
use crate::options::{Notation, Options};
use crate::syntax::{ParsedRule, Syntax};
use std::ops::Range;
pub use tdfa_runtime::table::results::SlotValue;
use tdfa_runtime::table::tags::TagOutput;

/// A tag that the automaton tracks.
pub(crate) struct Tag {
    /// The slot that it fills. Only meaningful for a tag that no other is fixed on.
    pub slot: usize,
    pub multi_valued: bool,
}

/// A rule whose expression holds only tracked tags.
pub(crate) struct TrackedRule {
    pub expr: Expr,
    pub tags: Range<usize>,
    /// The last of its tags, if that keeps its end while a trailing look-ahead is read.
    pub end_tag: Option<usize>,
    /// How to compute each slot after a match.
    pub values: Vec<SlotValue>,
}

pub(crate) struct Tracked {
    pub rules: Vec<TrackedRule>,
    pub tags: Vec<Tag>,
}

pub(crate) fn fix_tags(syntax: &Syntax, options: &Options) -> Tracked {
    let mut tracked = Tracked { rules: Vec::new(), tags: Vec::new() };
    for rule in &syntax.rules {
        let mut values = vec![SlotValue::Nil; rule.multi_valued.len()];
        if options.notation != Notation::Tags {
            values[..2].copy_from_slice(&[SlotValue::Start(0), SlotValue::End(0)]);
        }
        let first = tracked.tags.len();
        let mut fixer = Fixer { rule, sets: &syntax.sets, options, tags: &mut tracked.tags, values };
        let expr = fixer.level(&rule.expr, true);
        let values = fixer.values;
        let end_tag = rule.trails.then_some(tracked.tags.len());
        tracked.tags.extend(end_tag.map(|_| Tag { slot: TagOutput::NO_SLOT, multi_valued: false }));
        tracked.rules.push(TrackedRule { expr, tags: first..tracked.tags.len(), end_tag, values });
    }
    tracked
}

struct Fixer<'a> {
    rule: &'a ParsedRule,
    sets: &'a [SymbolSet],
    options: &'a Options,
    tags: &'a mut Vec<Tag>,
    values: Vec<SlotValue>,
}

/// A stretch in the making.
struct Stretch {
    /// The slots of its tags, with their distances from its start.
    slots: Vec<(usize, usize)>,
    length: usize,
    at_match_start: bool,
}

impl Fixer<'_> {
    /// Rewrites a level: a concatenation, all of whose items match if one does.
    fn level(&mut self, expr: &Expr, top: bool) -> Expr {
        let mut out = Vec::new();
        let mut stretch = Stretch { slots: Vec::new(), length: 0, at_match_start: top };
        let items = expr.items();
        for (index, item) in items.iter().enumerate() {
            if let Expr::Tag(tag) = item {
                self.tag(self.rule.slots[tag.index()], &items[index + 1..], top, &mut stretch, &mut out);
            } else if let Some(length) = item.length(self.sets).fixed() {
                stretch.length = stretch.length.saturating_add(length);
                out.push(self.inside(item));
            } else {
                let rest = self.extend_stretch(item, &mut stretch, &mut out);
                self.close(&mut stretch, &mut out);
                stretch = Stretch { slots: Vec::new(), length: 0, at_match_start: false };
                out.push(self.inside(rest.as_ref().unwrap_or(item)));
            }
        }
        if top {
            for (slot, offset) in stretch.slots.drain(..) {
                self.values[slot] = SlotValue::End(stretch.length - offset);
            }
        }
        self.close(&mut stretch, &mut out);
        Expr::concat(out)
    }

    fn tag(&mut self, slot: usize, following: &[Expr], top: bool, stretch: &mut Stretch, out: &mut Vec<Expr>) {
        if let SlotValue::Tag { tag, .. } = self.values[slot] {
            debug_assert!(self.rule.copies_tags);
            out.push(Expr::Tag(TagId::new(tag)));
        } else if !self.can_fix(slot) {
            let tag = self.track(slot, self.rule.multi_valued[slot], out);
            self.values[slot] = SlotValue::Tag { tag, behind: 0 };
        } else if stretch.at_match_start {
            self.values[slot] = SlotValue::Start(stretch.length);
        } else {
            stretch.slots.push((slot, stretch.length));
            if !self.options.optimizations.deterministic_points && self.is_base(following, top) {
                self.close(stretch, out);
            }
        }
    }

    fn can_fix(&self, slot: usize) -> bool {
        let is_wanted = self.options.optimizations.fixed_tags && !self.options.derivation;
        is_wanted && !self.rule.multi_valued[slot] && !self.rule.copies_tags
    }

    /// Whether the paper would track the tag before `following`: nothing to fix it on comes later.
    fn is_base(&self, following: &[Expr], top: bool) -> bool {
        for item in following {
            match item {
                Expr::Tag(tag) if self.can_fix(self.rule.slots[tag.index()]) => return false,
                _ if item.length(self.sets).fixed().is_none() => return true,
                _ => {}
            }
        }
        !top
    }

    /// Moves the copies that `x{n,m}` must match, but for one, into the stretch. Returns what is left.
    fn extend_stretch(&self, item: &Expr, stretch: &mut Stretch, out: &mut Vec<Expr>) -> Option<Expr> {
        let Expr::Repeat(repeat) = item else { return None };
        let each = repeat.body.length(self.sets).fixed()?;
        if repeat.min < 2 || !item.tags().is_empty() || stretch.slots.is_empty() {
            return None;
        }
        let moved = repeat.min - 1;
        let copies = |min, max| repeat.with(repeat.body.clone(), min, max, self.sets);
        out.push(copies(moved, Some(moved)));
        stretch.length = stretch.length.saturating_add(each.saturating_mul(moved as usize));
        Some(copies(1, repeat.max.map(|max| max - moved)))
    }

    fn inside(&mut self, item: &Expr) -> Expr {
        match item {
            Expr::Alt(alt) => {
                Expr::alt(alt.branches.iter().map(|branch| self.level(branch, false)).collect(), self.sets)
            }
            Expr::Repeat(repeat) => repeat.with(self.level(&repeat.body, false), repeat.min, repeat.max, self.sets),
            leaf => leaf.clone(),
        }
    }

    /// Tracks a tag here, and fixes the stretch's tags on it.
    fn close(&mut self, stretch: &mut Stretch, out: &mut Vec<Expr>) {
        let Some(&(last, _)) = stretch.slots.last() else { return };
        let tag = self.track(last, false, out);
        for (slot, offset) in stretch.slots.drain(..) {
            self.values[slot] = SlotValue::Tag { tag, behind: stretch.length - offset };
        }
    }

    fn track(&mut self, slot: usize, multi_valued: bool, out: &mut Vec<Expr>) -> usize {
        out.push(Expr::Tag(TagId::new(self.tags.len())));
        self.tags.push(Tag { slot, multi_valued });
        self.tags.len() - 1
    }
}
