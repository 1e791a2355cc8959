//! Chooses the oracle for a notation and a policy.

use tdfa_oracle::derivation::Derivation;
use tdfa_oracle::expr::Expr;
use tdfa_oracle::lexer::is_boundary;
use tdfa_oracle::pike::Pike;
use tdfa_oracle::{backtrack, posix};

/// The oracle of one `regex!` pattern.
pub enum RegexOracle {
    /// Leftmost-first.
    Pike(Box<Pike>),
    /// Leftmost-longest.
    Posix {
        /// The expression inside its group 0.
        whole: Expr,
        /// A match may start inside a character.
        bytes: bool,
    },
}

impl RegexOracle {
    /// The leftmost-first oracle of a valid pattern.
    pub fn pike(pattern: &str, bytes: bool) -> Self {
        Self::Pike(Box::new(Pike::new(pattern, bytes).expect(pattern)))
    }

    /// The POSIX oracle of an expression.
    pub fn posix(expr: &Expr, bytes: bool) -> Self {
        Self::Posix { whole: Expr::Capture(0, Box::new(expr.clone())), bytes }
    }

    /// The match from `at`, or only exactly at `at`.
    pub fn find(&self, haystack: &[u8], at: usize, anchored: bool) -> Option<Derivation> {
        match self {
            Self::Pike(pike) => {
                let offsets = pike.captures(haystack, at, anchored)?;
                let path = pike.preferred_path(haystack, offsets[0]?).expect("PikeVM found a path");
                assert_eq!(path.offsets(offsets.len()), offsets, "the path is PikeVM's");
                Some(path)
            }
            Self::Posix { whole, bytes } => (at..=if anchored { at } else { haystack.len() })
                .filter(|&start| *bytes || is_boundary(haystack, start))
                .find_map(|start| posix::anchored(whole, haystack, start)),
        }
    }

    /// Every match, where an empty one may not touch the one before.
    pub fn find_all(&self, haystack: &[u8]) -> Vec<Derivation> {
        let (mut all, mut at) = (Vec::<Derivation>::new(), 0);
        while let Some(path) = (at <= haystack.len()).then(|| self.find(haystack, at, false)).flatten() {
            if all.last().is_some_and(|last| last.end == path.end) {
                at += 1;
            } else {
                at = path.end;
                all.push(path);
            }
        }
        all
    }
}

/// The longest prefix that a `tdfa!` expression matches.
pub fn longest_prefix(expr: &Expr, posix: bool, haystack: &[u8]) -> Option<Derivation> {
    if posix { posix::anchored(expr, haystack, 0) } else { backtrack::longest_prefix(expr, haystack) }
}

/// `offsets` without the unset groups at its end. `regex` forgets such groups under `{0}`.
pub fn trimmed(mut offsets: Vec<Option<usize>>) -> Vec<Option<usize>> {
    while offsets.last() == Some(&None) {
        offsets.pop();
    }
    offsets
}
