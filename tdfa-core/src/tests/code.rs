use super::regex;
use crate::code::{self, Check, Code, Shortcut, Statement};
use crate::compile::{multipass_tdfa, register_tdfa};
use crate::util::Budget;

fn code(pattern: &str) -> Code {
    let analysis = regex(pattern);
    let tdfa = register_tdfa(
        &analysis,
        &multipass_tdfa(&analysis, &mut Budget::new(usize::MAX)).unwrap(),
        &mut Budget::new(usize::MAX),
        |_, _| {},
    )
    .unwrap();
    code::plan(&tdfa, &analysis.alphabet, analysis.options, false).unwrap()
}

fn shortcuts(pattern: &str) -> Vec<Shortcut> {
    code(pattern).nodes.into_values().filter_map(|node| node.shortcut).collect()
}

/// The number of loops, and of dispatches on a variable.
fn shape(pattern: &str) -> [usize; 2] {
    let body = code(pattern).body;
    let loops = body.iter().filter(|statement| matches!(statement, Statement::Loop(_))).count();
    [loops, body.iter().filter(|statement| matches!(statement, Statement::Dispatch(_))).count()]
}

#[test]
fn a_self_loop_is_skipped() {
    let skips: Vec<_> = code("a[^;]*;").nodes.into_values().filter_map(|node| node.skip).collect();
    assert!(matches!(&skips[..], [skip] if skip.run.ranges() == (vec![(b';', b';')], true)));
}

#[test]
fn a_literal_is_one_chain() {
    let [Shortcut::Chain { length: 5, checks, .. }] = &shortcuts("hello")[..] else { panic!("no chain") };
    assert!(matches!(&checks[..], [Check::Literal(0, bytes)] if bytes == b"hello"));
}

#[test]
fn a_count_is_one_skip_with_a_limit() {
    assert!(shortcuts("[0-9]{1,9};").iter().any(|shortcut| matches!(shortcut, Shortcut::Counted { limit: 8, .. })));
}

#[test]
fn only_a_loop_with_several_entries_dispatches() {
    assert_eq!(shape("a(?:b|cd)e"), [0, 0]);
    assert_eq!(shape("(?:a;)*b"), [1, 0]);
    // The loop of `a` and `b` can be entered at either.
    assert_eq!(shape("(?:x(?:ab)*a?|y(?:ba)*b?);"), [1, 1]);
}
