//! The oracle of lexers: try each rule at each position.

use std::ops::Range;

use crate::derivation::Derivation;
use crate::pike::Pike;
use crate::syntax::is_lazy;

/// Rules in order of priority.
pub struct NaiveLexer {
    /// Each rule, and whether it has a lazy quantifier.
    rules: Vec<(Pike, bool)>,
    bytes: bool,
}

/// The rule and path of a token, or the span of a character that no rule matches.
pub type Lexeme = Result<(usize, Derivation), Range<usize>>;

impl NaiveLexer {
    /// A lexer of these valid patterns.
    pub fn new(rules: &[impl AsRef<str>], bytes: bool) -> Self {
        let compile = |rule: &str| (Pike::new(rule, bytes).expect(rule), is_lazy(rule));
        Self { rules: rules.iter().map(|rule| compile(rule.as_ref())).collect(), bytes }
    }

    /// The longest match at `at`, of the earliest rule that has it.
    pub fn token(&self, haystack: &[u8], at: usize) -> Option<(usize, Derivation)> {
        let matches = self.rules.iter().enumerate().filter_map(|(rule, (pike, lazy))| {
            let mut paths = pike.paths(haystack, at);
            let path = if *lazy { paths.next() } else { paths.max_by_key(|path| path.end) };
            Some((rule, path?))
        });
        matches.max_by_key(|(rule, path)| (path.end, std::cmp::Reverse(*rule)))
    }

    /// All of `haystack` as tokens and errors.
    pub fn lex(&self, haystack: &[u8]) -> Vec<Lexeme> {
        let (mut lexemes, mut at) = (Vec::new(), 0);
        while at < haystack.len() {
            let lexeme = self.token(haystack, at).ok_or_else(|| {
                let end = (at + 1..).find(|&end| self.bytes || is_boundary(haystack, end));
                at..end.expect("the end of the haystack is a boundary")
            });
            at = lexeme.as_ref().map_or_else(|error| error.end, |(_, path)| path.end);
            lexemes.push(lexeme);
        }
        lexemes
    }
}

/// Whether `at` is not inside a character.
pub fn is_boundary(haystack: &[u8], at: usize) -> bool {
    haystack.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
}
