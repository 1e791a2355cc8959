//! TNFA construction (the paper's algorithm 2), with negative tags.

use crate::error::Error;
use crate::expr::{Expr, Repeat, SetId, SymbolSet, TagId, Written};
use crate::limits;
use crate::look::Look;
use crate::options::{Notation, Options};
use crate::util::id;
use std::ops::Range;
pub(crate) use tdfa_runtime::table::tags::TagWrite;

id!(
    /// A state of the TNFA.
    pub(crate) NfaId
);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Symbol(SetId),
    /// Prefers `next` to the state that it holds.
    Split(NfaId),
    Tags(TagWrite),
    Look(Look),
    /// The look-around with this index.
    Around(usize),
    Enter,
    Leave,
    /// Cuts off the paths of its rule that have a lower priority, as a lazy rule of a lexer needs.
    Cut,
    Accept,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    pub kind: Kind,
    pub next: NfaId,
    /// The number of POSIX subexpressions that are open here.
    pub depth: u32,
    pub rule: u32,
    /// The same place in each optional copy of a counted repetition has the same family. Of two
    /// members, the one with the higher id has more copies left, and accepts all that the other does.
    pub family: Option<NfaId>,
    /// The innermost repetition that it is in.
    pub repetition: Option<Written>,
}

/// What a rule is built from.
pub(crate) struct Rule<'a> {
    pub expr: &'a Expr,
    /// It has a lazy quantifier.
    pub lazy: bool,
    pub end_tag: Option<usize>,
}

pub(crate) struct Tnfa {
    pub states: Vec<State>,
    /// The first state of each rule.
    pub starts: Vec<NfaId>,
    /// A match cuts off all paths of lower priority, as leftmost-first needs.
    pub prunes: bool,
}

impl Tnfa {
    /// Builds one automaton from rules.
    pub fn new(rules: &[Rule<'_>], sets: &[SymbolSet], options: &Options) -> Result<Self, Error> {
        let mut builder = Builder { states: Vec::new(), depth: 0, rule: 0, repetition: None, sets, options };
        // Where the longest match wins, what is read after its end must not count. So all rules are inside one
        // subexpression: the later a path leaves it, the higher its priority.
        let shares_level = options.notation != Notation::Regex && rules.iter().any(|rule| rule.end_tag.is_some());
        let mut starts = Vec::new();
        for rule in rules {
            (builder.rule, builder.depth) = (starts.len() as u32, 0);
            let mut next = builder.add(Kind::Accept, NfaId(0))?;
            if shares_level {
                next = builder.build(&Expr::Leave, next)?;
            }
            if let Some(tag) = rule.end_tag {
                next = builder.build(&Expr::Tag(TagId::new(tag)), next)?;
            }
            if rule.lazy && options.notation == Notation::Lexer {
                next = builder.add(Kind::Cut, next)?;
            }
            starts.push(builder.build(rule.expr, next)?);
        }
        Ok(Self { states: builder.states, starts, prunes: shares_level || options.notation == Notation::Regex })
    }

    /// The automaton of one expression without tags.
    pub fn of_part(expr: &Expr, sets: &[SymbolSet], options: &Options) -> Option<Self> {
        let tnfa = Self::new(&[Rule { expr, lazy: false, end_tag: None }], sets, options).ok()?;
        Some(Self { prunes: false, ..tnfa })
    }

    /// The automaton for `(?s:.)*?` and then this one, without tags.
    pub fn unanchored(&self, any: SetId) -> Self {
        let mut tnfa = Self { states: self.states.clone(), starts: Vec::new(), prunes: true };
        for state in &mut tnfa.states {
            if let Kind::Tags(write) = &mut state.kind {
                write.end = write.first;
            }
        }
        let skip = NfaId::new(tnfa.states.len() + 1);
        let split = tnfa.add(Kind::Split(skip), self.starts[0]);
        tnfa.add(Kind::Symbol(any), split);
        tnfa.starts.push(split);
        tnfa
    }

    /// Lets a match start before any symbol of the pattern, so that it accepts every suffix of its strings.
    pub fn start_anywhere(&mut self) {
        for id in 0..self.states.len() {
            if let Kind::Symbol(_) = self.states[id].kind {
                // States that were built later go first, so that they dominate the rest of their family.
                self.starts[0] = self.add(Kind::Split(self.starts[0]), NfaId::new(id));
            }
        }
    }

    fn add(&mut self, kind: Kind, next: NfaId) -> NfaId {
        self.states.push(State { kind, next, depth: 0, rule: 0, family: None, repetition: None });
        NfaId::new(self.states.len() - 1)
    }
}

struct Builder<'a> {
    states: Vec<State>,
    depth: u32,
    rule: u32,
    repetition: Option<Written>,
    sets: &'a [SymbolSet],
    options: &'a Options,
}

impl Builder<'_> {
    fn add(&mut self, kind: Kind, next: NfaId) -> Result<NfaId, Error> {
        let id = self.states.len();
        if id == limits::TNFA_STATES {
            return Err(limits::too_many_states());
        }
        self.states.push(State {
            kind,
            next,
            depth: self.depth,
            rule: self.rule,
            family: None,
            repetition: self.repetition,
        });
        Ok(NfaId::new(id))
    }

    /// Builds from right to left: `next` is the state after `expr`, the result the state before.
    fn build(&mut self, expr: &Expr, next: NfaId) -> Result<NfaId, Error> {
        match expr {
            Expr::Symbol(set) => self.add(Kind::Symbol(*set), next),
            Expr::Look(look) => self.add(Kind::Look(*look), next),
            Expr::Around(around) => self.add(Kind::Around(around.index), next),
            Expr::Trailing(body) => self.trailing(body, next),
            Expr::Tag(TagId(tag)) => self.add(Kind::Tags(TagWrite { first: *tag, end: tag + 1, nil: false }), next),
            Expr::Leave => {
                self.depth += 1;
                self.add(Kind::Leave, next)
            }
            Expr::Enter => {
                self.depth -= 1;
                self.add(Kind::Enter, next)
            }
            Expr::Concat(items) => items.iter().rev().try_fold(next, |next, item| self.build(item, next)),
            Expr::Alt(alt) => self.alternation(self.bypassable_tags(expr), &alt.branches, next),
            Expr::Repeat(repeat) => {
                let outer = self.repetition.replace(repeat.written);
                let start = self.repetition(repeat, next);
                self.repetition = outer;
                start
            }
        }
    }

    /// Only tags and ends of subexpressions lie between `next` and the match. A copy of them leads to `body` instead.
    fn trailing(&mut self, body: &Expr, next: NfaId) -> Result<NfaId, Error> {
        let state = self.states[next.index()];
        let outer = std::mem::replace(&mut self.depth, state.depth);
        let start = match state.kind {
            Kind::Accept => self.build(body, next),
            kind => self.trailing(body, state.next).and_then(|rest| self.add(kind, rest)),
        };
        self.depth = outer;
        start
    }

    fn alternation(&mut self, tags: Range<u32>, branches: &[Expr], next: NfaId) -> Result<NfaId, Error> {
        let (mut later_branches, mut later_tags) = (None, tags.end);
        for branch in branches.iter().rev() {
            let own = if tags.is_empty() { 0..0 } else { self.bypassable_tags(branch) };
            // The branches that a count in an atomic group becomes share their tags.
            let own = if own.is_empty() { later_tags..later_tags } else { own };
            let end = self.negative_tags(own.end..tags.end, next)?;
            later_tags = own.start;
            let start = self.build(branch, end)?;
            let start = self.negative_tags(tags.start..later_tags, start)?;
            later_branches = Some(match later_branches {
                Some(later) => self.add(Kind::Split(later), start)?,
                None => start,
            });
        }
        Ok(later_branches.unwrap_or(next))
    }

    /// Which paths the closure cuts depends on the states that they share, so outside the tag
    /// notation and POSIX the shapes here must stay those of the `regex` crate.
    fn repetition(&mut self, repeat: &Repeat, exit: NfaId) -> Result<NfaId, Error> {
        let Repeat { ref body, min, max, greedy, .. } = *repeat;
        let mut start = exit;
        match max {
            None => {
                let again = self.add(Kind::Accept, exit)?;
                start = self.build(body, again)?;
                let (first, second) = if greedy { (start, exit) } else { (exit, start) };
                let state = &mut self.states[again.index()];
                (state.kind, state.next) = (Kind::Split(second), first);
                if min == 0 && !self.has_negative_tags() && body.length(self.sets).min > 0 {
                    return Ok(again);
                }
            }
            Some(max) => {
                start = self.build(body, start)?;
                let first_copy = self.states.len();
                for _ in min.max(1)..max {
                    let copy = self.states.len();
                    // POSIX has no empty iteration after another. Since leaving is put off until
                    // the closure has seen every path that stays, the exit can safely go first.
                    start = self.choice(greedy && !self.options.posix, start, exit)?;
                    start = self.build(body, start)?;
                    if self.options.optimizations.dominance {
                        for (state, family) in self.states[copy..].iter_mut().zip(first_copy..) {
                            state.family.get_or_insert(NfaId::new(family));
                        }
                    }
                }
            }
        }
        for _ in 1..min {
            let end = start;
            start = self.build(body, end)?;
            if start == end {
                break;
            }
        }
        if min == 0 {
            let bypass = self.negative_tags(self.bypassable_tags(body), exit)?;
            start = self.choice(greedy, start, bypass)?;
        }
        Ok(start)
    }

    fn choice(&mut self, prefer_body: bool, body: NfaId, exit: NfaId) -> Result<NfaId, Error> {
        if prefer_body { self.add(Kind::Split(exit), body) } else { self.add(Kind::Split(body), exit) }
    }

    fn has_negative_tags(&self) -> bool {
        self.options.posix || self.options.notation == Notation::Tags
    }

    /// The tags that become nil on a path around `expr`.
    fn bypassable_tags(&self, expr: &Expr) -> Range<u32> {
        if self.has_negative_tags() { expr.tags() } else { 0..0 }
    }

    /// The paper's `ntags`, in one state.
    fn negative_tags(&mut self, tags: Range<u32>, next: NfaId) -> Result<NfaId, Error> {
        if tags.is_empty() {
            return Ok(next);
        }
        self.add(Kind::Tags(TagWrite { first: tags.start, end: tags.end, nil: true }), next)
    }
}
