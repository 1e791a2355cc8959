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
use crate::tnfa::{Kind, NfaId, State, Tnfa};

/// A path that ends at a transition on a symbol.
#[derive(Clone, Copy)]
pub(super) struct Configuration {
    pub set: SetId,
    pub next: NfaId,
    /// Its origin and its lookahead tags.
    pub link: Backlink,
    /// The open subexpressions that it shares with the configuration before it.
    pub shared: u32,
    pub doubt: Doubt,
}

/// The first look-around on a path that is not known to hold. Such a path goes on, but cuts off no other.
pub(super) type Doubt = Option<u32>;

#[derive(Default)]
pub(super) struct Closure {
    pub configurations: Vec<Configuration>,
    /// The rules that accept, best first.
    pub accepts: Vec<(usize, Backlink)>,
    /// The configurations that are preferred to the first that accepts.
    pub before_accept: usize,
    /// Some path has a doubt.
    pub has_doubts: bool,
    /// That of the first path to the end of a rule that has one.
    pub accepting_doubt: Doubt,
    pub steps: usize,
}

/// What is known of a position.
pub(super) struct Surroundings<'a> {
    pub behind: Context,
    pub ahead: Context,
    /// Whether each look-around holds.
    pub verdicts: &'a [Option<bool>],
}

#[derive(Clone, Copy)]
enum Task {
    Visit(NfaId, Backlink, Doubt),
    /// Every path inside the open subexpression at this depth has been followed.
    Leave(u32),
}

pub(super) struct Closer<'a> {
    tnfa: &'a Tnfa,
    pub sequences: Sequences,
    visited: Vec<u32>,
    round: u32,
    tasks: Vec<Task>,
    /// The steps out of open subexpressions that have been put off, each with its depth.
    exits: Vec<(u32, Task)>,
}

impl<'a> Closer<'a> {
    pub fn new(tnfa: &'a Tnfa) -> Self {
        let visited = vec![0; tnfa.states.len()];
        Self { tnfa, sequences: Sequences::new(), visited, round: 0, tasks: Vec::new(), exits: Vec::new() }
    }

    /// `kernel` holds two words for each origin: its state, and what it shares with the one before.
    pub fn close(&mut self, kernel: &[u32], Surroundings { behind, ahead, verdicts }: Surroundings<'_>) -> Closure {
        self.round += 1;
        let (states, visited) = (self.tnfa.states.as_slice(), self.visited.as_mut_slice());
        let mut closure = Closure::default();
        let (mut shared, mut cut_rule, mut word) = (0, u32::MAX, 0);
        while word < kernel.len() {
            let (start, origin) = (NfaId(kernel[word]), word as u32 / 2);
            word += 2;
            let mut depth = if word < kernel.len() { kernel[word + 1] } else { 0 };
            while depth < states[start.index()].depth {
                depth += 1;
                self.tasks.push(Task::Leave(depth));
            }
            let mut current = None;
            if states[start.index()].rule != cut_rule {
                current = Some(Task::Visit(start, Backlink { origin, tags: SequenceId::EMPTY }, None));
            }
            loop {
                if current.is_none() {
                    current = self.tasks.pop();
                }
                let (id, mut link, mut doubt) = match current.take() {
                    None => break,
                    Some(Task::Visit(id, link, doubt)) => (id.index(), link, doubt),
                    Some(Task::Leave(depth)) => {
                        shared = shared.min(depth - 1);
                        while let Some((_, exit)) = self.exits.pop_if(|exit| exit.0 == depth) {
                            self.tasks.push(exit);
                        }
                        continue;
                    }
                };
                closure.steps += 1;
                if visited[id] == self.round {
                    continue;
                }
                visited[id] = self.round;
                let state = &states[id];
                match state.kind {
                    Kind::Symbol(set) => {
                        closure.configurations.push(Configuration { set, next: state.next, link, shared, doubt });
                        shared = state.depth;
                        continue;
                    }
                    Kind::Accept => {
                        closure.accept(state.rule, link, doubt);
                        if self.tnfa.prunes && doubt.is_none() {
                            closure.note_losers(&mut self.tasks, states);
                            return closure;
                        }
                        continue;
                    }
                    Kind::Leave => {
                        self.exits.push((state.depth, Task::Visit(state.next, link, doubt)));
                        continue;
                    }
                    Kind::Look(look) if !look.holds(behind, ahead) => continue,
                    Kind::Look(_) => {}
                    Kind::Around(index) => match verdicts[index] {
                        Some(true) => {}
                        Some(false) => continue,
                        None => (doubt, closure.has_doubts) = (doubt.or(Some(index as u32)), true),
                    },
                    Kind::Cut if doubt.is_some() => closure.accepting_doubt = closure.accepting_doubt.or(doubt),
                    Kind::Cut => {
                        cut_rule = state.rule;
                        self.tasks.retain(|task| matches!(task, Task::Leave(_)));
                    }
                    Kind::Enter => self.tasks.push(Task::Leave(state.depth + 1)),
                    Kind::Split(other) => self.tasks.push(Task::Visit(other, link, doubt)),
                    Kind::Tags(write) => {
                        closure.steps += 3;
                        link.tags = self.sequences.extended(link.tags, write);
                    }
                }
                current = Some(Task::Visit(state.next, link, doubt));
            }
        }
        closure
    }
}

impl Closure {
    fn accept(&mut self, rule: u32, link: Backlink, doubt: Doubt) {
        if self.accepts.is_empty() {
            self.before_accept = self.configurations.len();
        }
        self.accepts.push((rule as usize, link));
        self.accepting_doubt = self.accepting_doubt.or(doubt);
    }

    /// Drops the `tasks` that a match has cut off. Those of other rules had come to their own ends.
    fn note_losers(&mut self, tasks: &mut Vec<Task>, states: &[State]) {
        while let Some(task) = tasks.pop() {
            if let Task::Visit(id, link, _) = task
                && states[id.index()].rule as usize != self.accepts[0].0
            {
                self.accepts.push((states[id.index()].rule as usize, link));
            }
        }
    }
}

/// For each state, whether its closure can meet an assertion.
pub(super) fn sees_assertions(tnfa: &Tnfa) -> Vec<bool> {
    let mut sees: Vec<bool> =
        tnfa.states.iter().map(|state| matches!(state.kind, Kind::Look(_) | Kind::Around(_))).collect();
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
