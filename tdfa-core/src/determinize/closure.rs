//! The ε-closure, for both disambiguation policies.
//!
//! It is a depth-first search in order of priority, where the first path to a state wins.
//!
//! # POSIX precedence as an order
//!
//! Okui and Suzuki compare two paths by the least depth of nesting that each has reached since
//! they forked, and Borsotti and Trafimovich (2019) keep that in a matrix over configurations. Only
//! two facts in it decide later comparisons: which path is ahead, and how many open subexpressions
//! the two still share. The path behind takes the lead exactly when the other leaves one of those
//! first. Sharing is nested, so for a list in order of precedence the figure for neighbours gives
//! it for every pair. The search keeps that order by putting off the step out of a subexpression
//! until it has followed every path inside. Leftmost-greedy is the case of no subexpressions.
//! The runtime's TNFA simulation works the same way.

use super::backlinks::Backlink;
use super::sequences::{SequenceId, Sequences};
use crate::expr::SetId;
use crate::look::Context;
use crate::tnfa::{Kind, NfaId, Tnfa};

/// A path that ends at a transition on a symbol.
#[derive(Clone, Copy)]
pub(super) struct Configuration {
    pub set: SetId,
    pub next: NfaId,
    /// Its origin and its lookahead tags.
    pub link: Backlink,
    /// The open subexpressions that it shares with the configuration before it.
    pub shared: u32,
}

#[derive(Default)]
pub(super) struct Closure {
    pub configurations: Vec<Configuration>,
    /// The rules that accept, best first.
    pub accepts: Vec<(usize, Backlink)>,
    /// The configurations that are preferred to the first that accepts.
    pub before_accept: usize,
    pub steps: usize,
}

#[derive(Clone, Copy)]
enum Task {
    Visit(NfaId, Backlink),
    /// Every path inside the open subexpression at this depth has been followed.
    Leave(u32),
}

pub(super) struct Closer<'a> {
    tnfa: &'a Tnfa,
    pub sequences: Sequences,
    visited: Vec<u32>,
    round: u32,
    tasks: Vec<Task>,
    /// By depth, the step out of the open subexpression that has been put off.
    exits: Vec<Option<Task>>,
}

impl<'a> Closer<'a> {
    pub fn new(tnfa: &'a Tnfa) -> Self {
        let depth = tnfa.states.iter().map(|state| state.depth as usize).max().unwrap_or(0);
        let (visited, exits) = (vec![0; tnfa.states.len()], vec![None; depth + 1]);
        Self { tnfa, sequences: Sequences::new(), visited, round: 0, tasks: Vec::new(), exits }
    }

    /// `kernel` holds two words for each origin: its state, and what it shares with the one before.
    pub fn close(&mut self, kernel: &[u32], behind: Context, ahead: Context) -> Closure {
        self.round += 1;
        let (states, visited) = (self.tnfa.states.as_slice(), self.visited.as_mut_slice());
        let mut closure = Closure::default();
        let (mut shared, mut pruned_rule, mut word) = (0, u32::MAX, 0);
        while word < kernel.len() {
            let (start, origin) = (NfaId(kernel[word]), word as u32 / 2);
            word += 2;
            if states[start.index()].rule == pruned_rule {
                continue;
            }
            let mut depth = if word < kernel.len() { kernel[word + 1] } else { 0 };
            while depth < states[start.index()].depth {
                depth += 1;
                self.tasks.push(Task::Leave(depth));
            }
            let mut current = Some(Task::Visit(start, Backlink { origin, tags: SequenceId::EMPTY }));
            loop {
                if current.is_none() {
                    current = self.tasks.pop();
                }
                let (id, mut link) = match current {
                    None => break,
                    Some(Task::Visit(id, link)) => (id.index(), link),
                    Some(Task::Leave(depth)) => {
                        shared = shared.min(depth - 1);
                        current = self.exits[depth as usize].take();
                        continue;
                    }
                };
                current = None;
                closure.steps += 1;
                if visited[id] == self.round {
                    continue;
                }
                visited[id] = self.round;
                let state = &states[id];
                match state.kind {
                    Kind::Symbol(set) => {
                        closure.configurations.push(Configuration { set, next: state.next, link, shared });
                        shared = state.depth;
                        continue;
                    }
                    Kind::Accept => {
                        if closure.accepts.is_empty() {
                            closure.before_accept = closure.configurations.len();
                        }
                        closure.accepts.push((state.rule as usize, link));
                        if self.tnfa.rules[state.rule as usize].prunes {
                            pruned_rule = state.rule;
                            self.tasks.clear();
                        }
                        continue;
                    }
                    Kind::Leave => {
                        self.exits[state.depth as usize] = Some(Task::Visit(state.next, link));
                        continue;
                    }
                    Kind::Look(look) if !look.holds(behind, ahead) => continue,
                    Kind::Look(_) => {}
                    Kind::Enter => self.tasks.push(Task::Leave(state.depth + 1)),
                    Kind::Split(other) => self.tasks.push(Task::Visit(other, link)),
                    Kind::Tags(write) => {
                        closure.steps += 3;
                        link.tags = self.sequences.extended(link.tags, write);
                    }
                }
                current = Some(Task::Visit(state.next, link));
            }
        }
        closure
    }
}

/// For each state, whether its closure can meet an assertion.
pub(super) fn sees_assertions(tnfa: &Tnfa) -> Vec<bool> {
    let mut sees: Vec<bool> = tnfa.states.iter().map(|state| matches!(state.kind, Kind::Look(_))).collect();
    // States point to earlier ones, but for loops, so few rounds are needed.
    let mut changed = sees.contains(&true);
    while std::mem::take(&mut changed) {
        for (id, state) in tnfa.states.iter().enumerate() {
            let leads_to_one = match state.kind {
                Kind::Symbol(_) | Kind::Accept => false,
                Kind::Split(other) => sees[other.index()] || sees[state.next.index()],
                _ => sees[state.next.index()],
            };
            changed |= leads_to_one && !sees[id];
            sees[id] |= leads_to_one;
        }
    }
    sees
}
