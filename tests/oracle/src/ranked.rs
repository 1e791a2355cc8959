//! Random lexers with tokens, priorities and callbacks, and the naive way to run them.

use std::cmp::Reverse;
use std::ops::Range;

use crate::inputs::all_strings;
use crate::lexer::NaiveLexer;
use crate::rng::Rng;

/// What a rule's callback does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Callback {
    /// There is none.
    None,
    /// Takes in the `b`s that follow.
    Bump,
    /// Skips the token.
    Skip,
    /// Skips a token of even length.
    Filter,
    /// Refuses a token of even length.
    Refuse,
}

/// A `#[token]` or a `#[regex]`.
#[derive(Clone, Debug)]
pub struct RankedRule {
    /// The text or the pattern.
    pub text: &'static str,
    /// It is a `#[token]`.
    pub is_token: bool,
    /// It has `ignore(case)`.
    pub ignores_case: bool,
    /// Its priority.
    pub priority: usize,
    /// Its callback, which counts its calls in the extras.
    pub callback: Callback,
}

/// The rule and span of each token or the span of each error, and the number of calls to callbacks.
pub type Lexed = (Vec<Result<(usize, Range<usize>), Range<usize>>>, usize);

/// All sources of a few symbols.
pub fn sources() -> Vec<String> {
    all_strings(&[b"a", b"b", b"A", b"-"], 5).into_iter().map(|source| String::from_utf8(source).unwrap()).collect()
}

/// The indices of the rules, in the order in which they win a tie, and a lexer of them in that order.
fn ranked(rules: &[RankedRule]) -> (Vec<usize>, NaiveLexer) {
    let mut order: Vec<usize> = (0..rules.len()).collect();
    order.sort_by_key(|&index| (Reverse(rules[index].priority), !rules[index].is_token));
    let pattern =
        |&index: &usize| format!("{}{}", if rules[index].ignores_case { "(?i)" } else { "" }, rules[index].text);
    let naive = NaiveLexer::new(&order.iter().map(pattern).collect::<Vec<_>>(), false);
    (order, naive)
}

/// What `rules` make of each of the [`sources`].
pub fn expected(rules: &[RankedRule]) -> Vec<Lexed> {
    let (order, naive) = ranked(rules);
    let lex = |source: &String| {
        let (mut items, mut calls, mut at) = (Vec::new(), 0, 0);
        while at < source.len() {
            let Some((rank, path)) = naive.token(source.as_bytes(), at) else {
                items.push(Err(at..at + 1));
                at += 1;
                continue;
            };
            let (rule, is_even) = (order[rank], (path.end - at) % 2 == 0);
            let (start, callback) = (at, rules[rule].callback);
            at = if callback == Callback::Bump {
                source.len() - source[path.end..].trim_start_matches('b').len()
            } else {
                path.end
            };
            calls += usize::from(callback != Callback::None);
            match callback {
                Callback::Skip => {}
                Callback::Filter if is_even => {}
                Callback::Refuse if is_even => items.push(Err(start..at)),
                _ => items.push(Ok((rule, start..at))),
            }
        }
        (items, calls)
    };
    sources().iter().map(lex).collect()
}

/// Rule sets, each without the rules that never win.
pub fn ranked_lexers() -> Vec<Vec<RankedRule>> {
    const TOKENS: &[&str] = &["a", "b", "ab", "ba", "aa", "A", "Ab", "abb", "-a"];
    const PATTERNS: &[&str] = &["[ab]+", "a+", "[aA]b*", "[abA]{2}", "b|ab", "(?:ab)+", "-?a", "."];
    let mut rng = Rng::new(600);
    let mut rule = || {
        let is_token = rng.one_in(2);
        RankedRule {
            text: rng.pick(if is_token { TOKENS } else { PATTERNS }),
            is_token,
            ignores_case: rng.one_in(4),
            priority: rng.pick(&[0, 0, 0, 1, 2]),
            callback: rng.pick(&[
                Callback::None,
                Callback::None,
                Callback::Bump,
                Callback::Skip,
                Callback::Filter,
                Callback::Refuse,
            ]),
        }
    };
    let sources = &sources()[..341];
    let winning = |rules: Vec<RankedRule>| {
        let (order, naive) = ranked(&rules);
        let winners: Vec<_> =
            sources.iter().filter_map(|source| Some(order[naive.token(source.as_bytes(), 0)?.0])).collect();
        rules.into_iter().enumerate().filter(|(index, _)| winners.contains(index)).map(|(_, rule)| rule).collect()
    };
    (0..24).map(|_| winning((0..8).map(|_| rule()).collect())).collect()
}
