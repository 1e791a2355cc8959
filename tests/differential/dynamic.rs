//! The public methods of `dynamic::Regex`, with histories and trees, under both policies.

use harness::expanded::Text;
use harness::expanded::searcher::{expected_groups, flatten, offsets};
use harness::reference::RegexOracle;
use harness::verdict::{about, agree, located};
use tdfa::dynamic::RegexBuilder;
use tdfa_oracle::expr::Notation;
use tdfa_oracle::generate::{ASSERTIONS, LETTERS, LOOKING_AROUND, Shape, UNICODE};

use crate::for_seeds;

#[test]
fn random_patterns() {
    for_seeds(300, |rng| {
        let (dialect, [posix, history, tree]) = (
            rng.pick(&[&LETTERS, &UNICODE, &ASSERTIONS, LOOKING_AROUND[0], LOOKING_AROUND[1]]),
            [(); 3].map(|()| rng.one_in(2)),
        );
        let expr = Shape { dialect, notation: Notation::Regex, lazy: !posix, size: 6 }.whole(rng);
        let pattern = expr.print(Notation::Regex);
        let oracle = if posix { RegexOracle::posix(&expr, false) } else { RegexOracle::pike(&pattern, false) };
        let re = RegexBuilder::new(&pattern).posix(posix).history(history).tree(tree).build().expect(&pattern);
        let read = |captures: tdfa::dynamic::Captures| {
            let mut groups = offsets(&captures);
            for group in (1..captures.len()).filter(|_| history) {
                groups.iterations.extend(captures.history(group).map(|m| (group, m.range())));
            }
            if tree {
                flatten(captures.tree(), &mut groups.tree);
            }
            groups
        };
        let check = |haystack: &[u8]| {
            let (text, paths) = (str::from_bytes(haystack), oracle.find_all(haystack));
            agree("is_match", re.is_match(text), !paths.is_empty())?;
            let spans: Vec<_> = paths.iter().map(|path| path.start..path.end).collect();
            agree("find_iter", re.find_iter(text).map(|m| m.range()).collect(), spans)?;
            let groups: Vec<_> = paths.iter().map(|path| expected_groups(path, history, tree)).collect();
            agree("captures_iter", re.captures_iter(text).map(read).collect(), groups)
        };
        let subject = || format!("{pattern}\n  posix {posix}, history {history}, tree {tree}");
        about(subject, || dialect.short_inputs().iter().try_for_each(|text| located(check(text), text, 0)))
    });
}
