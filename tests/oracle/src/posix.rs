//! The POSIX oracle: enumerate the parse trees, and take the greatest.
//!
//! Trees are ordered as by Okui and Suzuki: by the lengths of their subtrees in preorder, where an
//! absent subtree is less than an empty one.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::rc::Rc;

use crate::derivation::{Derivation, Event};
use crate::expr::{Expr, Quantifier};

/// Beyond this many trees for one subexpression, only the greatest of each length is kept. That
/// changes no answer, since a greater subtree of the same length makes a greater tree.
const CROWD: usize = 48;

/// The derived order is the POSIX order for trees of one expression from one offset.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Tree {
    end: usize,
    branch: Reverse<usize>,
    children: Vec<Rc<Tree>>,
}

impl Tree {
    fn leaf(end: usize) -> Self {
        Self { end, branch: Reverse(0), children: Vec::new() }
    }

    fn followed_by(&self, child: &Rc<Tree>) -> Self {
        let mut children = self.children.clone();
        children.push(Rc::clone(child));
        Self { end: child.end, branch: self.branch, children }
    }

    fn record(&self, expr: &Expr, start: usize, events: &mut Vec<Event>) {
        let bypass = |exprs: &[Expr], events: &mut Vec<Event>| {
            events.extend(exprs.iter().flat_map(Expr::slots).map(|slot| (slot, None)));
        };
        match expr {
            Expr::Atom(_) => {}
            Expr::Tag(slot) => events.push((*slot, Some(start))),
            Expr::Capture(open, body) => {
                events.push((*open, Some(start)));
                self.children[0].record(body, start, events);
                events.push((open + 1, Some(self.end)));
            }
            Expr::Alt(branches) => {
                let Reverse(taken) = self.branch;
                bypass(&branches[..taken], events);
                self.children[0].record(&branches[taken], start, events);
                bypass(&branches[taken + 1..], events);
            }
            Expr::Repeat(..) if self.children.is_empty() => bypass(std::slice::from_ref(expr), events),
            Expr::Concat(_) | Expr::Repeat(..) => {
                let mut at = start;
                for (child, part) in self.children.iter().zip(expr.children().iter().cycle()) {
                    child.record(part, at, events);
                    at = child.end;
                }
            }
        }
    }
}

fn thin(trees: &mut Vec<Tree>) {
    if trees.len() > CROWD {
        trees.sort_by(|a, b| b.cmp(a));
        trees.dedup_by_key(|tree| tree.end);
    }
}

struct Forest<'h> {
    haystack: &'h [u8],
    known: HashMap<(*const Expr, usize), Rc<[Rc<Tree>]>>,
}

impl Forest<'_> {
    /// The trees of `expr` over the parts of the haystack that start at `at`.
    fn trees(&mut self, expr: &Expr, at: usize) -> Rc<[Rc<Tree>]> {
        let key = (std::ptr::from_ref(expr), at);
        if let Some(trees) = self.known.get(&key) {
            return Rc::clone(trees);
        }
        let root = || vec![Tree::leaf(at)];
        let mut trees = match expr {
            Expr::Atom(atom) => atom.step(self.haystack, at).map(Tree::leaf).into_iter().collect(),
            Expr::Tag(_) | Expr::Capture(..) | Expr::Concat(_) => {
                expr.children().iter().fold(root(), |trees, part| self.extend(&trees, part, true))
            }
            Expr::Alt(branches) => (branches.iter().enumerate())
                .flat_map(|(i, branch)| self.extend(&[Tree { branch: Reverse(i), ..Tree::leaf(at) }], branch, true))
                .collect(),
            Expr::Repeat(body, quantifier) => self.repeat(body, *quantifier, at),
        };
        thin(&mut trees);
        Rc::clone(self.known.entry(key).or_insert(trees.into_iter().map(Rc::new).collect()))
    }

    /// Each of `trees` with each tree of `next` that can follow it.
    fn extend(&mut self, trees: &[Tree], next: &Expr, may_be_empty: bool) -> Vec<Tree> {
        let mut longer = Vec::new();
        for tree in trees {
            let children = self.trees(next, tree.end);
            let allowed = children.iter().filter(|child| may_be_empty || child.end > tree.end);
            longer.extend(allowed.map(|child| tree.followed_by(child)));
        }
        thin(&mut longer);
        longer
    }

    /// An optional iteration may be empty only if it is the first and only one.
    fn repeat(&mut self, body: &Expr, Quantifier { min, max, .. }: Quantifier, at: usize) -> Vec<Tree> {
        let mut level = vec![Tree::leaf(at)];
        let mut all = Vec::new();
        if min == 0 && max != Some(0) {
            all = self.extend(&level, body, true);
        }
        for count in 0.. {
            if count >= min {
                all.extend_from_slice(&level);
            }
            if Some(count) == max || level.is_empty() {
                break;
            }
            level = self.extend(&level, body, count < min);
        }
        all
    }
}

/// The greatest parse of the longest match that starts at `start`.
pub fn anchored(expr: &Expr, haystack: &[u8], start: usize) -> Option<Derivation> {
    let trees = Forest { haystack, known: HashMap::new() }.trees(expr, start);
    let greatest = trees.iter().max()?;
    let mut events = Vec::new();
    greatest.record(expr, start, &mut events);
    Some(Derivation { start, end: greatest.end, events })
}
