use super::{EXAMPLE, analysis, class_of, regex, tags};
use crate::expr::Length;
use crate::fixed_tags::SlotValue::{End, Start, Tag};
use crate::options::{Optimizations, Options};
use crate::tnfa::Kind;

#[test]
fn syntax_numbers_groups_and_knows_which_may_be_absent() {
    let analysis = regex("(?<a>x)(y|(?<b>z))");
    let groups =
        analysis.syntax.rules[0].groups.iter().map(|group| (group.name.as_deref(), group.slot, group.optional));
    assert!(groups.eq([(Some("a"), 2, false), (None, 4, false), (Some("b"), 6, true)]));
}

#[test]
fn syntax_measures_lengths_in_bytes() {
    let syntax = regex("é.{2}a?").syntax;
    assert_eq!(syntax.rules[0].expr.length(&syntax.sets), Length { min: 4, max: Some(11) });
}

#[test]
fn the_alphabet_joins_what_no_set_tells_apart() {
    let analysis = regex("[a-f][d-z]");
    let [a, c, d, f, g] = b"acdfg".map(|byte| class_of(&analysis, byte));
    assert!(a == c && d == f && a != d && d != g && a != g);
    // Those three, the rest of ASCII, and all wide characters.
    assert_eq!(analysis.alphabet.len(), 5);
}

#[test]
fn the_alphabet_has_bytes_only_if_a_match_can_split_a_character() {
    let decodes = |pattern| analysis(pattern, Options { bytes: true, ..Options::default() }).alphabet.decodes;
    assert!(decodes("é+") && !decodes(r"é(?-u:\xFF)") && !decodes("ascii"));
}

#[test]
fn the_paper_fixes_tag_1_on_tag_2_and_tag_3_on_tag_5() {
    let tracked = tags(EXAMPLE, Optimizations { deterministic_points: false, ..Optimizations::ALL }).tracked;
    let on = |tag, behind| Tag { tag, behind };
    assert_eq!(tracked.rules[0].values, [on(0, 1), on(0, 0), on(2, 1), on(1, 0), on(2, 0)]);
}

#[test]
fn tags_near_the_ends_of_a_match_are_not_tracked() {
    let tracked = tags("a1b*2cd", Optimizations::ALL).tracked;
    assert_eq!((&tracked.rules[0].values[..], tracked.tags.len()), (&[Start(1), End(2)][..], 0));
}

#[test]
fn the_tnfa_has_negative_tags_where_the_paper_does() {
    let tnfa = tags(EXAMPLE, Optimizations::NONE).tnfa;
    let negative = tnfa.states.iter().rev().filter_map(|state| match state.kind {
        Kind::Tags(write) if write.nil => Some(write.tags()),
        _ => None,
    });
    // Around the loop with tags 1 and 2, and around the branch with tag 4.
    assert!(negative.eq([0..2, 3..4]));
}
