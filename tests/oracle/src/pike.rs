//! The oracle of `regex!`: regex-automata's `PikeVM`, which has no prefilters.

use std::collections::HashSet;

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, State};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

use crate::derivation::Derivation;

/// Two offsets for each group, from group 0.
pub type Offsets = Vec<Option<usize>>;

/// A pattern in the `regex` crate's syntax.
pub struct Pike {
    vm: PikeVM,
    cache: std::cell::RefCell<Cache>,
}

impl Pike {
    /// Compiles `pattern` as `regex::Regex` or `regex::bytes::Regex` does, if it is valid.
    pub fn new(pattern: &str, bytes: bool) -> Option<Self> {
        let vm = PikeVM::builder()
            .syntax(syntax::Config::new().utf8(!bytes))
            .thompson(thompson::Config::new().utf8(!bytes).nfa_size_limit(Some(100 << 20)))
            .build(pattern)
            .ok()?;
        Some(Self { cache: vm.create_cache().into(), vm })
    }

    /// Twice the number of groups.
    pub fn slots(&self) -> usize {
        self.vm.get_nfa().group_info().slot_len()
    }

    /// The leftmost-first match from `at`, or only exactly at `at`.
    pub fn captures(&self, haystack: &[u8], at: usize, anchored: bool) -> Option<Offsets> {
        let mode = if anchored { Anchored::Yes } else { Anchored::No };
        let input = Input::new(haystack).range(at..).anchored(mode);
        let mut captures = self.vm.create_captures();
        self.vm.search(&mut self.cache.borrow_mut(), &input, &mut captures);
        captures.is_match().then(|| offsets(&captures))
    }

    /// The path of the leftmost-first match at `start`.
    pub fn preferred_path(&self, haystack: &[u8], start: usize) -> Option<Derivation> {
        self.paths(haystack, start).next()
    }

    /// The preferred path to each end of a match from `start`, the most preferred first.
    ///
    /// `PikeVM` keeps only last values, so histories come from backtracking over its automaton.
    pub fn paths(&self, haystack: &[u8], start: usize) -> impl Iterator<Item = Derivation> {
        let nfa = self.vm.get_nfa();
        let (mut events, mut visited) = (Vec::new(), HashSet::new());
        let mut stack = vec![(nfa.start_anchored(), start, 0)];
        std::iter::from_fn(move || {
            while let Some((state, at, depth)) = stack.pop() {
                if !visited.insert((state, at)) {
                    continue;
                }
                events.truncate(depth);
                let step = |next: Option<_>| next.map(|next| (next, at + 1, depth));
                match nfa.state(state) {
                    State::ByteRange { trans } => {
                        stack.extend(step(trans.matches(haystack, at).then_some(trans.next)));
                    }
                    State::Sparse(sparse) => stack.extend(step(sparse.matches(haystack, at))),
                    State::Dense(dense) => stack.extend(step(dense.matches(haystack, at))),
                    State::Look { look, next } => {
                        let holds = nfa.look_matcher().matches(*look, haystack, at);
                        stack.extend(holds.then_some((*next, at, depth)));
                    }
                    State::Union { alternates } => {
                        stack.extend(alternates.iter().rev().map(|&next| (next, at, depth)));
                    }
                    State::BinaryUnion { alt1, alt2 } => {
                        stack.extend([(*alt2, at, depth), (*alt1, at, depth)]);
                    }
                    State::Capture { next, slot, .. } => {
                        events.push((slot.as_usize(), Some(at)));
                        stack.push((*next, at, depth + 1));
                    }
                    State::Match { .. } => return Some(Derivation { start, end: at, events: events.clone() }),
                    State::Fail => {}
                }
            }
            None
        })
    }
}

fn offsets(captures: &regex_automata::util::captures::Captures) -> Offsets {
    captures.iter().flat_map(|span| [span.map(|s| s.start), span.map(|s| s.end)]).collect()
}
