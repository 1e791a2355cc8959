//! Which keywords a lexer looks up.

use crate::{Notation, Options, compile_lexer};

/// The number of keywords that are looked up among 100 with these `flags`, and the rules after them that are hosts.
fn looked_up(before: &[&str], flags: &str, after: &[&str]) -> Option<(usize, Vec<usize>)> {
    let keywords: Vec<String> = (0..100).map(|number| format!("{flags}ask{number}")).collect();
    let rules: Vec<&str> =
        before.iter().copied().chain(keywords.iter().map(String::as_str)).chain(after.iter().copied()).collect();
    let plan = compile_lexer(&rules, &Options { notation: Notation::Lexer, ..Options::default() }).unwrap();
    let keywords = plan.keywords?;
    assert!(plan.stats.states < 20);
    Some((
        keywords.rules.len(),
        keywords.hosts.iter().filter_map(|host| host.checked_sub(before.len() + 100)).collect(),
    ))
}

#[test]
fn keywords_that_are_names_have_no_states() {
    assert_eq!(looked_up(&[], "", &[" +", r"\w+"]), Some((100, vec![1])));
    assert_eq!(looked_up(&[], "(?i-u)", &[r"[a-z]+\d*\b", r"_*[A-Za-z](?:\w|-\w)*"]), Some((100, vec![0, 1])));
    assert_eq!(looked_up(&[], "(?i)", &["[A-Za-z][A-Za-z0-9]*", "'[^']*'", "."]), Some((100, vec![0, 2])));
}

#[test]
fn keywords_keep_their_states_where_a_lookup_could_be_wrong() {
    // They lose, or could hide a rule.
    assert_eq!(looked_up(&["ask1"], "", &[r"\w+", "ask2[0-4]"]).map(|found| found.0), Some(94));
    assert_eq!(looked_up(&[r"\w+"], "", &[r"\S+"]), None);
    // Some spelling is no name, or not in every context.
    for (flags, name) in [("(?i)", "[a-z0-9]+"), ("", r"\w+\b"), ("", r"\w+?"), ("(?i)", r"\w{2,}")] {
        assert_eq!(looked_up(&[], flags, &[name]), None, "{name}");
    }
}
