//! Random patterns with atomic groups, possessive quantifiers and look-arounds of any length, and a backtracker for them
//! that commits to the first match of an atomic part, as PCRE2 does.

use crate::inputs::all_strings;
use crate::rng::Rng;

enum Node {
    OneOf(&'static str),
    End,
    Sequence(Vec<Node>),
    Either(Box<[Node; 2]>),
    Group(usize, Box<Node>),
    Atomic(Box<Node>),
    /// The mark is empty, `?` or `+`.
    Repeat {
        body: Box<Node>,
        min: usize,
        max: Option<usize>,
        mark: &'static str,
    },
    Around(&'static str, Box<Node>),
}

/// The span of each group.
pub type Groups = Vec<Option<(usize, usize)>>;
/// An end, and the groups so far.
type Path = (usize, Groups);

/// A random pattern.
pub struct Pattern {
    root: Node,
    groups: usize,
}

impl Pattern {
    /// One that has an atomic group or a look-around, so that a `+` after a quantifier is possessive.
    pub fn random(rng: &mut Rng) -> Self {
        let mut groups = Some(0);
        let mut parts = vec![Node::random(rng, 3, &mut groups)];
        if rng.one_in(2) {
            parts = vec![Node::Atomic(Box::new(Node::Sequence(parts)))];
        } else {
            parts.push(Node::Around("=", Box::new(Node::Sequence(Vec::new()))));
        }
        parts.push(Node::random(rng, 1, &mut groups));
        Self { root: Node::Sequence(parts), groups: groups.unwrap_or(0) }
    }

    /// Its text.
    pub fn print(&self) -> String {
        self.root.print()
    }

    /// The groups of each match at `start`, with the whole first, in order of preference.
    pub fn matches_at(&self, text: &str, start: usize) -> Vec<Groups> {
        let whole = |(end, mut groups): Path| {
            groups[0] = Some((start, end));
            groups
        };
        self.root.paths(text, (start, vec![None; self.groups + 1])).into_iter().map(whole).collect()
    }

    /// The groups of the first match.
    pub fn first(&self, text: &str) -> Option<Groups> {
        let mut starts = (0..=text.len()).filter(|&start| text.is_char_boundary(start));
        starts.find_map(|start| self.matches_at(text, start).into_iter().next())
    }
}

/// Every short text over the letters of the patterns.
pub fn texts() -> Vec<String> {
    let all = all_strings(&[b"a", b"b", "é".as_bytes()], 5).into_iter();
    all.map(|text| String::from_utf8(text).expect("its symbols are characters")).collect()
}

/// The patterns that the macro expands, each with its options.
pub fn expanded() -> Vec<(Pattern, &'static str)> {
    let options = ["", "__without(determinization)", "", "__without(inline)", "history", "__without(determinization)"];
    (0..30).map(|seed| (Pattern::random(&mut Rng::new(seed)), options[seed as usize % options.len()])).collect()
}

impl Node {
    /// It never matches the empty string, on which engines differ in a loop. `groups` is `None` in a look-around.
    fn random(rng: &mut Rng, depth: usize, groups: &mut Option<usize>) -> Self {
        let mut inner = |rng: &mut Rng| Self::random(rng, depth - 1, groups);
        match if depth == 0 { 0 } else { rng.below(11) } {
            1 | 2 => Self::Either(Box::new([inner(rng), inner(rng)])),
            3 => Self::Sequence(vec![inner(rng), inner(rng)]),
            4 => Self::Atomic(Box::new(inner(rng))),
            5 => {
                let body = Self::random(rng, depth.min(2), &mut None);
                let body = if rng.one_in(5) { Self::Sequence(vec![body, Self::End]) } else { body };
                Self::Sequence(vec![Self::Around(rng.pick(&["=", "!", "<=", "<!"]), Box::new(body)), inner(rng)])
            }
            6 => {
                let Some(count) = groups else { return Self::random(rng, depth, groups) };
                *count += 1;
                Self::Group(*count, Box::new(Self::random(rng, depth - 1, groups)))
            }
            7.. => {
                // Engines agree on a turn that can be empty, if that is what it tries last.
                let is_hollow = rng.one_in(6);
                let body = match is_hollow {
                    true => Self::Repeat {
                        body: Box::new(Self::random(rng, 0, &mut None)),
                        min: 0,
                        max: rng.pick(&[None, Some(1)]),
                        mark: "",
                    },
                    false => inner(rng),
                };
                let (min, extra) = (rng.below(3), rng.below(3));
                let max = rng.one_in(2).then_some((min + extra).max(1));
                let repeat = Self::Repeat { body: Box::new(body), min, max, mark: rng.pick(&["", "?", "+", "+"]) };
                if min > 0 && !is_hollow && rng.one_in(2) {
                    repeat
                } else {
                    Self::Sequence(vec![repeat, Self::random(rng, 0, groups)])
                }
            }
            _ => Self::OneOf(rng.pick(&["a", "a", "b", "é", "ab", "aé"])),
        }
    }

    fn print(&self) -> String {
        match self {
            Self::OneOf(characters) => format!("[{characters}]"),
            Self::End => "$".into(),
            Self::Atomic(body) => format!("(?>{})", body.print()),
            Self::Sequence(parts) => parts.iter().map(Self::print).collect(),
            Self::Either(branches) => format!("(?:{}|{})", branches[0].print(), branches[1].print()),
            Self::Group(_, body) => format!("({})", body.print()),
            Self::Around(kind, body) => format!("(?{kind}{})", body.print()),
            Self::Repeat { body, min, max, mark } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("(?:{}){{{min},{max}}}{mark}", body.print())
            }
        }
    }

    /// Each way to go on from `path`, the preferred first.
    fn paths(&self, text: &str, path: Path) -> Vec<Path> {
        let at = path.0;
        match self {
            Self::OneOf(characters) => {
                let next = text[at..].chars().next().filter(|&next| characters.contains(next));
                next.map(|next| (at + next.len_utf8(), path.1)).into_iter().collect()
            }
            Self::Sequence(parts) => parts
                .iter()
                .fold(vec![path], |paths, part| paths.into_iter().flat_map(|path| part.paths(text, path)).collect()),
            Self::End => (at == text.len()).then_some(path).into_iter().collect(),
            Self::Atomic(body) => body.paths(text, path).into_iter().take(1).collect(),
            Self::Either(branches) => branches.iter().flat_map(|branch| branch.paths(text, path.clone())).collect(),
            Self::Group(index, body) => {
                let mut paths = body.paths(text, path);
                paths.iter_mut().for_each(|(end, groups)| groups[*index] = Some((at, *end)));
                paths
            }
            Self::Around(kind, body) => {
                let from = |start| body.paths(text, (start, Vec::new()));
                let mut behind = (0..=at).filter(|&start| text.is_char_boundary(start)).flat_map(from);
                let holds = if kind.starts_with('<') { behind.any(|(end, _)| end == at) } else { !from(at).is_empty() };
                if holds == kind.ends_with('=') { vec![path] } else { Vec::new() }
            }
            Self::Repeat { body, min, max, mark } => {
                let mut paths = body.repeated(text, path, *min, *max, *mark == "?");
                paths.truncate(if *mark == "+" { 1 } else { usize::MAX });
                paths
            }
        }
    }

    fn repeated(&self, text: &str, path: Path, min: usize, max: Option<usize>, is_lazy: bool) -> Vec<Path> {
        let once = if max != Some(0) { self.paths(text, path.clone()) } else { Vec::new() };
        let go_on = |next: Path| match next.0 == path.0 && min == 0 && max.is_none() {
            true => vec![next],
            false => self.repeated(text, next, min.saturating_sub(1), max.map(|max| max - 1), is_lazy),
        };
        let mut paths: Vec<Path> = once.into_iter().flat_map(go_on).collect();
        if min == 0 {
            paths.insert(if is_lazy { 0 } else { paths.len() }, path);
        }
        // A path that ends where an earlier one does can never be the first to match.
        let mut ends = std::collections::HashSet::new();
        paths.retain(|(end, _)| ends.insert(*end));
        paths
    }
}
