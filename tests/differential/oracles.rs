//! The oracles against worked examples and against each other.

use tdfa_oracle::expr::{Atom, Expr, Notation, Quantifier};
use tdfa_oracle::generate::{DIALECTS, LETTERS, Shape};
use tdfa_oracle::inputs::{Sampler, VECTOR};
use tdfa_oracle::pike::Pike;
use tdfa_oracle::rng::Rng;
use tdfa_oracle::{backtrack, posix};

fn atom(text: &'static str) -> Expr {
    Expr::Atom(Atom::new(text))
}

fn star(body: Expr) -> Expr {
    Expr::Repeat(Box::new(body), Quantifier { min: 0, max: None, lazy: false })
}

#[test]
fn the_backtracker_follows_the_papers_example() {
    use Expr::{Alt, Concat, Tag};
    let expr = Concat(vec![
        star(Concat(vec![Tag(0), atom("a"), Tag(1)])),
        Tag(2),
        Alt(vec![atom("a"), Concat(vec![Tag(3), atom("b")])]),
        Tag(4),
        star(atom("b")),
    ]);
    assert_eq!(expr.print(Notation::Tags), "(1a2)*3(a|4b)5b*");
    let path = backtrack::longest_prefix(&expr, b"aab").unwrap();
    assert_eq!(path.offsets(5), [1, 2, 2, 2, 3].map(Some));
    assert_eq!(path.history(0), [Some(0), Some(1)]);
    let path = backtrack::longest_prefix(&expr, b"ax").unwrap();
    assert_eq!(path.offsets(5), [None, None, Some(0), None, Some(1)]);
}

#[test]
fn posix_makes_earlier_groups_longest() {
    let group = |open, branches: [_; 2]| Expr::Capture(open, Box::new(Expr::Alt(branches.map(atom).into())));
    let expr = Expr::Concat(vec![group(0, ["a", "ab"]), group(2, ["c", "bcd"]), star(atom("d"))]);
    assert_eq!(posix::anchored(&expr, b"abcd", 0).unwrap().offsets(4), [0, 2, 2, 3].map(Some));
    assert_eq!(backtrack::longest_prefix(&expr, b"abcd").unwrap().offsets(4), [0, 1, 1, 4].map(Some));
}

#[test]
fn all_oracles_accept_the_same_prefixes() {
    for (seed, dialect) in (0..130).zip(DIALECTS.iter().cycle()) {
        let expr = Shape { dialect, notation: Notation::Regex, lazy: false, size: 6 }.whole(&mut Rng::new(seed));
        let pattern = expr.print(Notation::Regex);
        let pike = Pike::new(&pattern, dialect.bytes).expect(&pattern);
        for haystack in dialect.short_inputs() {
            let longest = pike.paths(&haystack, 0).map(|path| path.end).max();
            assert_eq!(backtrack::longest_prefix(&expr, &haystack).map(|path| path.end), longest, "{pattern}");
            assert_eq!(posix::anchored(&expr, &haystack, 0).map(|path| path.end), longest, "{pattern}");
        }
    }
}

#[test]
fn short_inputs_are_all_there() {
    let inputs: std::collections::BTreeSet<_> = LETTERS.short_inputs().into_iter().collect();
    assert_eq!(inputs.len(), 1 + 3 + 9 + 27 + 81);
}

#[test]
fn long_matches_end_at_every_offset_in_a_vector() {
    let pattern = "^[a-z]+;[^;]*$";
    let pike = Pike::new(pattern, false).unwrap();
    let haystacks = Sampler::new(pattern, false, 0).around_matches(2 * VECTOR + 2);
    let long = haystacks.iter().filter(|text| text.len() >= 16 && pike.captures(text, 0, true).is_some());
    let offsets: std::collections::BTreeSet<_> = long.map(|text| text.len() % VECTOR).collect();
    assert_eq!(offsets.len(), VECTOR);
}
