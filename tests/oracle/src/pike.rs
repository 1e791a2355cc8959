//! The oracle of `regex!`: regex-automata's `PikeVM`, which has no prefilters.
//!
//! A look-around is an empty group in its automaton. Backtracking over that tries the body there.

use std::cell::RefCell;
use std::collections::HashSet;
use std::hash::{BuildHasherDefault, Hasher};

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, State};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

use crate::derivation::Derivation;
use crate::look_around::{MARK, Written, replaced};
use crate::syntax::{group_names, try_parse};

/// Two offsets for each group, from group 0.
pub type Offsets = Vec<Option<usize>>;

/// A pattern in the `regex` crate's syntax.
pub struct Pike {
    vm: PikeVM,
    cache: RefCell<Cache>,
    bytes: bool,
    /// A bound on the length of a match.
    longest: Option<usize>,
    look_arounds: Vec<(Written, Pike)>,
    /// For each group of the automaton, its number in the pattern, or else the look-around that it stands for.
    groups: Vec<Result<usize, usize>>,
    /// The last haystack, and what is known of each look-around at each of its positions.
    known: RefCell<(Vec<u8>, Vec<Option<bool>>)>,
}

/// The standard hasher took half the time of the tests.
#[derive(Default)]
struct Multiplying(u64);

impl Hasher for Multiplying {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_usize(&mut self, word: usize) {
        self.0 = (self.0 ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

impl Pike {
    /// Compiles `pattern` as `regex::Regex` or `regex::bytes::Regex` does, if it is valid.
    pub fn new(pattern: &str, bytes: bool) -> Option<Self> {
        let (pattern, written) = replaced(pattern, |index, _| format!("(?<{MARK}{index}>)"));
        let vm = PikeVM::builder()
            .syntax(syntax::Config::new().utf8(!bytes))
            .thompson(thompson::Config::new().utf8(!bytes).nfa_size_limit(Some(100 << 20)))
            .build(&pattern)
            .ok()?;
        let longest = try_parse(&pattern, bytes)?.properties().maximum_len();
        let mut numbers = 0..;
        let marks = group_names(&pattern).into_iter().map(|name| name?.strip_prefix(MARK)?.parse().ok());
        let groups = marks
            .take(vm.get_nfa().group_info().all_group_len())
            .map(|mark| mark.map_or_else(|| Ok(numbers.next().unwrap()), Err))
            .collect();
        let compile = |written: Written| Self::new(&written.body, bytes).map(|body| (written, body));
        let look_arounds = written.into_iter().map(compile).collect::<Option<_>>()?;
        Some(Self {
            cache: vm.create_cache().into(),
            vm,
            bytes,
            longest,
            look_arounds,
            groups,
            known: RefCell::default(),
        })
    }

    /// Twice the number of groups.
    pub fn slots(&self) -> usize {
        2 * self.groups.iter().flatten().count()
    }

    /// The leftmost-first match from `at`, or only exactly at `at`.
    pub fn captures(&self, haystack: &[u8], at: usize, anchored: bool) -> Option<Offsets> {
        if !self.look_arounds.is_empty() {
            let starts = at..=if anchored { at } else { haystack.len() };
            let mut starts =
                starts.filter(|&start| self.bytes || haystack.get(start).is_none_or(|byte| byte & 0xC0 != 0x80));
            return Some(starts.find_map(|start| self.preferred_path(haystack, start))?.offsets(self.slots()));
        }
        let mode = if anchored { Anchored::Yes } else { Anchored::No };
        let input = Input::new(haystack).range(at..).anchored(mode);
        let mut captures = self.vm.create_captures();
        self.vm.search(&mut self.cache.borrow_mut(), &input, &mut captures);
        captures.is_match().then(|| offsets(&captures))
    }

    fn holds(&self, look_around: usize, haystack: &[u8], at: usize) -> bool {
        let (last, answers) = &mut *self.known.borrow_mut();
        if answers.is_empty() || last != haystack {
            (*last, *answers) = (haystack.to_vec(), vec![None; (haystack.len() + 1) * self.look_arounds.len()]);
        }
        *answers[at * self.look_arounds.len() + look_around].get_or_insert_with(|| self.test(look_around, haystack, at))
    }

    fn test(&self, look_around: usize, haystack: &[u8], at: usize) -> bool {
        let (written, body) = &self.look_arounds[look_around];
        let matches = if written.is_behind {
            (at.saturating_sub(body.longest.unwrap_or(at))..=at)
                .any(|start| body.paths(haystack, start).any(|path| path.end == at))
        } else {
            body.preferred_path(haystack, at).is_some()
        };
        matches != written.is_negated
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
        let (mut events, mut visited) = (Vec::new(), HashSet::<_, BuildHasherDefault<Multiplying>>::default());
        let mut stack = vec![(nfa.start_anchored(), start, 0)];
        std::iter::from_fn(move || {
            while let Some((state, at, depth)) = stack.pop() {
                if !visited.insert((state.as_usize(), at)) {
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
                        match (self.groups[slot.as_usize() / 2], slot.as_usize() % 2) {
                            (Ok(group), side) => {
                                events.push((2 * group + side, Some(at)));
                                stack.push((*next, at, depth + 1));
                            }
                            (Err(look_around), side) => {
                                stack.extend(
                                    (side == 1 || self.holds(look_around, haystack, at)).then_some((*next, at, depth)),
                                );
                            }
                        }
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
