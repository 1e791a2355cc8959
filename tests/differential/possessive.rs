//! Possessive quantifiers, against a backtracker of their own that commits to a repetition's first match, as PCRE2 does.

use harness::verdict::{about, agree, located};
use std::cell::Cell;
use tdfa::dynamic::RegexBuilder;
use tdfa_oracle::inputs::all_strings;
use tdfa_oracle::rng::Rng;

enum Node {
    OneOf(&'static str),
    Sequence(Vec<Node>),
    Either(Box<[Node; 2]>),
    Group(usize, Box<Node>),
    Repeat { body: Box<Node>, min: usize, max: Option<usize>, is_possessive: bool },
    Around(&'static str, Box<Node>),
}

/// An end, and the span of each group.
type Path = (usize, Vec<Option<(usize, usize)>>);

impl Node {
    /// It never matches the empty string, on which engines differ in a loop. `groups` is `None` in a look-around.
    fn random(rng: &mut Rng, depth: usize, groups: &mut Option<usize>) -> Self {
        match (if depth == 0 { 0 } else { rng.below(8) }, groups.as_mut()) {
            (1, _) => Self::Either(Box::new([(); 2].map(|()| Self::random(rng, depth - 1, groups)))),
            (2, Some(count)) => {
                *count += 1;
                Self::Group(*count, Box::new(Self::random(rng, depth - 1, groups)))
            }
            (3, _) => Self::Sequence(vec![Self::random(rng, depth - 1, groups), Self::random(rng, depth - 1, groups)]),
            (4, _) => {
                let around = Self::Around(rng.pick(&["=", "!", "<=", "<!"]), Box::new(Self::random(rng, 1, &mut None)));
                Self::Sequence(vec![around, Self::random(rng, depth - 1, groups)])
            }
            (5.., _) => {
                let (min, extra) = (rng.below(3), rng.below(3));
                let max = (groups.is_none() || rng.one_in(2)).then_some(min + extra);
                let body = Box::new(Self::random(rng, depth - 1, groups));
                let repeat = Self::Repeat { body, min, max: max.map(|max| max.max(1)), is_possessive: !rng.one_in(4) };
                if min > 0 && rng.one_in(2) {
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
            Self::Sequence(parts) => parts.iter().map(Self::print).collect(),
            Self::Either(branches) => format!("(?:{}|{})", branches[0].print(), branches[1].print()),
            Self::Group(_, body) => format!("({})", body.print()),
            Self::Around(kind, body) => format!("(?{kind}{})", body.print()),
            Self::Repeat { body, min, max, is_possessive } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("(?:{}){{{min},{max}}}{}", body.print(), if *is_possessive { "+" } else { "" })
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
            Self::Repeat { body, min, max, is_possessive } => {
                let mut paths = body.repeated(text, path, *min, max.unwrap_or(usize::MAX));
                paths.truncate(if *is_possessive { 1 } else { usize::MAX });
                paths
            }
        }
    }

    fn repeated(&self, text: &str, path: Path, min: usize, max: usize) -> Vec<Path> {
        let once = if max > 0 { self.paths(text, path.clone()) } else { Vec::new() };
        let more = once.into_iter().flat_map(|path| self.repeated(text, path, min.saturating_sub(1), max - 1));
        more.chain((min == 0).then_some(path)).collect()
    }
}

#[test]
fn each_is_exact_or_refused() {
    let (possessive, refused) = (Cell::new(0), Cell::new(0));
    let haystacks = all_strings(&[b"a", b"b", "é".as_bytes()], 5);
    crate::for_seeds(600, |rng| {
        let (mut groups, posix) = (Some(0), rng.one_in(4));
        let node = Node::random(rng, 3, &mut groups);
        let pattern = node.print() + "(?=)";
        let re = match RegexBuilder::new(&pattern).posix(posix).build() {
            Ok(re) => re,
            Err(error) => {
                refused.set(refused.get() + 1);
                return agree(&format!("{pattern}: {error}"), error.to_string().starts_with("this possessive"), true);
            }
        };
        possessive.set(possessive.get() + usize::from(pattern.contains("}+")));
        let check = |text: &str| {
            let paths = node.paths(text, (0, vec![None; groups.unwrap() + 1]));
            let found = re.captures_anchored_at(text, 0).map(|captures| {
                let spans = captures.iter().skip(1).map(|group| group.map(|group| (group.start(), group.end())));
                (captures.get_match().end(), [None].into_iter().chain(spans).collect())
            });
            match posix {
                true => agree("longest", found.map(|path| path.0), paths.iter().map(|path| path.0).max()),
                false => agree("first", found, paths.into_iter().next()),
            }
        };
        about(
            || pattern.clone(),
            || haystacks.iter().try_for_each(|text| located(check(str::from_utf8(text).unwrap()), text, 0)),
        )
    });
    assert!(possessive.get() > refused.get(), "{possessive:?} were compared, and {refused:?} refused");
}
