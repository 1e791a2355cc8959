//! The leftmost-greedy oracle of `tdfa!`: try every path in order of preference.
//!
//! `x*` is `(x+)?`, counted repetition is unrolled, and a path ends when it comes to a place in the
//! unrolled expression for the second time at one offset.

use std::collections::HashSet;

use crate::derivation::{Derivation, Event};
use crate::expr::{Atom, Expr, Quantifier};

/// An expression without counted repetition and with its bypasses written out.
enum Node<'e> {
    Atom(&'e Atom),
    Tag(usize),
    Bypass(Vec<usize>),
    Sequence(Vec<Node<'e>>),
    Choice(Vec<Node<'e>>),
    OneOrMore { body: Box<Node<'e>>, lazy: bool },
}

fn unroll(expr: &Expr) -> Node<'_> {
    match expr {
        Expr::Atom(atom) => Node::Atom(atom),
        Expr::Tag(slot) => Node::Tag(*slot),
        Expr::Capture(open, body) => Node::Sequence(vec![Node::Tag(*open), unroll(body), Node::Tag(open + 1)]),
        Expr::Concat(parts) => Node::Sequence(parts.iter().map(unroll).collect()),
        Expr::Alt(branches) => {
            let bypass = |others: &[Expr]| Node::Bypass(others.iter().flat_map(Expr::slots).collect());
            let take = |i: usize| {
                let (before, after) = (bypass(&branches[..i]), bypass(&branches[i + 1..]));
                Node::Sequence(vec![before, unroll(&branches[i]), after])
            };
            Node::Choice((0..branches.len()).map(take).collect())
        }
        Expr::Repeat(body, quantifier) => unroll_repeat(body, *quantifier),
    }
}

fn unroll_repeat(body: &Expr, Quantifier { min, max, lazy }: Quantifier) -> Node<'_> {
    let repeat = |min, max| unroll_repeat(body, Quantifier { min, max, lazy });
    let optional = |more, less| Node::Choice(if lazy { vec![less, more] } else { vec![more, less] });
    let one_fewer = max.map(|max| max.saturating_sub(1));
    match (min, max) {
        (0, Some(0)) => Node::Sequence(Vec::new()),
        (0, _) => optional(repeat(1, max), Node::Bypass(body.slots())),
        (1, None) => Node::OneOrMore { body: Box::new(unroll(body)), lazy },
        (1, Some(1)) => unroll(body),
        (1, _) => {
            let rest = optional(repeat(1, one_fewer), Node::Sequence(Vec::new()));
            Node::Sequence(vec![unroll(body), rest])
        }
        _ => Node::Sequence(vec![unroll(body), repeat(min - 1, one_fewer)]),
    }
}

/// What remains to be matched, given the offset reached.
type Rest<'a, 'h> = &'a dyn Fn(&mut Walk<'h>, usize);

struct Walk<'h> {
    haystack: &'h [u8],
    events: Vec<Event>,
    /// The address of a node, whether it is being left rather than entered, and the offset.
    visited: HashSet<(usize, bool, usize)>,
    longest: Option<Derivation>,
}

impl<'h> Walk<'h> {
    fn first_visit(&mut self, node: &Node, leaving: bool, at: usize) -> bool {
        self.visited.insert((std::ptr::from_ref(node).addr(), leaving, at))
    }

    fn node(&mut self, node: &Node, at: usize, rest: Rest<'_, 'h>) {
        if !self.first_visit(node, false, at) {
            return;
        }
        let leave: Rest = &|walk, at| {
            if walk.first_visit(node, true, at) {
                rest(walk, at);
            }
        };
        let depth = self.events.len();
        match node {
            Node::Atom(atom) => {
                if let Some(end) = atom.step(self.haystack, at) {
                    leave(self, end);
                }
            }
            Node::Tag(slot) => {
                self.events.push((*slot, Some(at)));
                leave(self, at);
            }
            Node::Bypass(slots) => {
                self.events.extend(slots.iter().map(|&slot| (slot, None)));
                leave(self, at);
            }
            Node::Sequence(parts) => self.sequence(parts, at, leave),
            Node::Choice(branches) => branches.iter().for_each(|next| self.node(next, at, leave)),
            Node::OneOrMore { body, lazy } => self.one_or_more(body, *lazy, at, leave),
        }
        self.events.truncate(depth);
    }

    fn sequence(&mut self, parts: &[Node], at: usize, rest: Rest<'_, 'h>) {
        match parts {
            [] => rest(self, at),
            [first, others @ ..] => self.node(first, at, &|walk, at| walk.sequence(others, at, rest)),
        }
    }

    fn one_or_more(&mut self, body: &Node, lazy: bool, at: usize, rest: Rest<'_, 'h>) {
        self.node(body, at, &|walk, at| {
            if lazy {
                rest(walk, at);
            }
            walk.one_or_more(body, lazy, at, rest);
            if !lazy {
                rest(walk, at);
            }
        });
    }
}

/// The preferred path among those that match the longest prefix of `haystack`.
pub fn longest_prefix(expr: &Expr, haystack: &[u8]) -> Option<Derivation> {
    let mut walk = Walk { haystack, events: Vec::new(), visited: HashSet::new(), longest: None };
    walk.node(&unroll(expr), 0, &|walk, end| {
        if walk.longest.as_ref().is_none_or(|longest| longest.end < end) {
            walk.longest = Some(Derivation { start: 0, end, events: walk.events.clone() });
        }
    });
    walk.longest
}
