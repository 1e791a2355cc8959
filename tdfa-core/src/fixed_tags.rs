//! Fixed tags (the paper's algorithm 7) and deterministic points (its future work).
//!
//! A *run* is a stretch of one concatenation that has a fixed length in bytes. One tag is tracked
//! for all the tags of a run, or none if the run touches an end of the match. The best place for it
//! is the end of the run, written there or not: paths that are still inside the run then need no
//! register, and those beyond it need as many as they would for any earlier place.

use crate::expr::{Expr, SymbolSet, TagId};
use crate::options::{Notation, Options};
use crate::plan::Source;
use crate::syntax::{Rule, Syntax};
use std::ops::Range;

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
    /// How to compute each slot after a match.
    pub sources: Vec<Source>,
}

pub(crate) struct Tracked {
    pub rules: Vec<TrackedRule>,
    pub tags: Vec<Tag>,
}

pub(crate) fn fix_tags(syntax: &Syntax, options: &Options) -> Tracked {
    let mut tracked = Tracked { rules: Vec::new(), tags: Vec::new() };
    for rule in &syntax.rules {
        let mut sources = vec![Source::Nil; rule.multi_valued.len()];
        if options.notation != Notation::Tags {
            sources[..2].copy_from_slice(&[Source::Start(0), Source::End(0)]);
        }
        let first = tracked.tags.len();
        let mut fixer = Fixer { rule, sets: &syntax.sets, options, tags: &mut tracked.tags, sources };
        let expr = fixer.level(&rule.expr, true);
        let sources = fixer.sources;
        tracked.rules.push(TrackedRule { expr, tags: first..tracked.tags.len(), sources });
    }
    tracked
}

struct Fixer<'a> {
    rule: &'a Rule,
    sets: &'a [SymbolSet],
    options: &'a Options,
    tags: &'a mut Vec<Tag>,
    sources: Vec<Source>,
}

/// A run in the making.
struct Run {
    /// The slots of its tags, with their distances from its start.
    slots: Vec<(usize, usize)>,
    length: usize,
    at_match_start: bool,
}

impl Fixer<'_> {
    /// Rewrites a level: a concatenation, all of whose items match if one does.
    fn level(&mut self, expr: &Expr, top: bool) -> Expr {
        let mut out = Vec::new();
        let mut run = Run { slots: Vec::new(), length: 0, at_match_start: top };
        let items = expr.items();
        for (index, item) in items.iter().enumerate() {
            if let Expr::Tag(tag) = item {
                self.tag(self.rule.slots[tag.index()], &items[index + 1..], top, &mut run, &mut out);
            } else if let Some(length) = item.length(self.sets).fixed() {
                run.length = run.length.saturating_add(length);
                out.push(self.inside(item));
            } else {
                let rest = self.extend_run(item, &mut run, &mut out);
                self.close(&mut run, &mut out);
                run = Run { slots: Vec::new(), length: 0, at_match_start: false };
                out.push(self.inside(rest.as_ref().unwrap_or(item)));
            }
        }
        if top {
            for (slot, offset) in run.slots.drain(..) {
                self.sources[slot] = Source::End(run.length - offset);
            }
        }
        self.close(&mut run, &mut out);
        Expr::concat(out)
    }

    fn tag(&mut self, slot: usize, following: &[Expr], top: bool, run: &mut Run, out: &mut Vec<Expr>) {
        if !self.can_fix(slot) {
            let tag = self.track(slot, self.rule.multi_valued[slot], out);
            self.sources[slot] = Source::Tag { tag, behind: 0 };
        } else if run.at_match_start {
            self.sources[slot] = Source::Start(run.length);
        } else {
            run.slots.push((slot, run.length));
            if !self.options.optimizations.deterministic_points && self.is_base(following, top) {
                self.close(run, out);
            }
        }
    }

    fn can_fix(&self, slot: usize) -> bool {
        self.options.optimizations.fixed_tags && !self.options.derivation && !self.rule.multi_valued[slot]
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

    /// Moves the copies that `x{n,m}` must match, but for one, into the run. Returns what is left.
    fn extend_run(&self, item: &Expr, run: &mut Run, out: &mut Vec<Expr>) -> Option<Expr> {
        let Expr::Repeat(repeat) = item else { return None };
        let each = repeat.body.length(self.sets).fixed()?;
        if repeat.min < 2 || !item.tags().is_empty() || run.slots.is_empty() {
            return None;
        }
        let moved = repeat.min - 1;
        let copies = |min, max| Expr::repeat(repeat.body.clone(), min, max, repeat.greedy, self.sets);
        out.push(copies(moved, Some(moved)));
        run.length = run.length.saturating_add(each.saturating_mul(moved as usize));
        Some(copies(1, repeat.max.map(|max| max - moved)))
    }

    fn inside(&mut self, item: &Expr) -> Expr {
        match item {
            Expr::Alt(alt) => {
                Expr::alt(alt.branches.iter().map(|branch| self.level(branch, false)).collect(), self.sets)
            }
            Expr::Repeat(repeat) => {
                Expr::repeat(self.level(&repeat.body, false), repeat.min, repeat.max, repeat.greedy, self.sets)
            }
            leaf => leaf.clone(),
        }
    }

    /// Tracks a tag here, and fixes the run's tags on it.
    fn close(&mut self, run: &mut Run, out: &mut Vec<Expr>) {
        let Some(&(last, _)) = run.slots.last() else { return };
        let tag = self.track(last, false, out);
        for (slot, offset) in run.slots.drain(..) {
            self.sources[slot] = Source::Tag { tag, behind: run.length - offset };
        }
    }

    fn track(&mut self, slot: usize, multi_valued: bool, out: &mut Vec<Expr>) -> usize {
        out.push(Expr::Tag(TagId::new(self.tags.len())));
        self.tags.push(Tag { slot, multi_valued });
        self.tags.len() - 1
    }
}
