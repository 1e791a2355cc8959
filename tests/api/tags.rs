//! `tdfa!`: its notation and its matches.

use tdfa::{TagPattern, tdfa};

tdfa!(struct Example = r"(1a2)*3(a|4b)5b*");

#[test]
fn the_papers_example() {
    let found = Example.match_full("aab").unwrap();
    assert_eq!(found.tags(), [Some(1), Some(2), Some(2), Some(2), Some(3)]);
    assert_eq!((found.tag(5), found.tag_count(), found.end()), (Some(3), 5, 3));
    assert_eq!(found.between(3, 5), Some("b"));
    assert_eq!(Example::PATTERN, "(1a2)*3(a|4b)5b*");
    assert_eq!(Example::ENGINE, tdfa::Engine::Registers);
}

#[test]
fn a_prefix_falls_back_to_the_last_match() {
    assert!(!Example.is_full_match("aabx"));
    assert_eq!(Example.match_prefix("aabx").unwrap().end(), 3);
    assert!(Example.match_prefix("xaab").is_none());
    let found = tdfa!("(1ab2c)+").match_prefix("abcabcab").unwrap();
    assert_eq!((found.end(), found.tags()), (6, [Some(3), Some(5)]));
}

#[test]
fn a_bypassed_tag_is_nil() {
    let found = tdfa!("(1a2|b)*").match_full("ab").unwrap();
    assert_eq!((found.tags(), found.between(1, 2)), ([None, None], None));
}

#[test]
fn tags_may_be_written_in_any_order() {
    let found = tdfa!("3a1b10c2d4e5f6g7h8i9").match_full("abcdefghi").unwrap();
    assert_eq!(found.tags(), [1, 3, 0, 4, 5, 6, 7, 8, 9, 2].map(Some));
}

#[test]
fn digits_in_classes_escapes_counts_names_and_comments_are_not_tags() {
    let re = tdfa!("(?x) 1 [7] \\x41 \\u{42} \\u0043 a{2,3} (?<v6> [0-9]+ ) # 5 and 6\n 2");
    let found = re.match_full("7ABCaa42").unwrap();
    assert_eq!((found.tags(), found.v6), ([Some(0), Some(8)], "42"));
}

#[test]
fn named_groups_are_fields_and_are_reset_by_a_bypass() {
    let found = tdfa!("(?<head>x)((?<letter>a)|b)*1").match_full("xab").unwrap();
    let (head, letter): (&str, Option<&str>) = (found.head, found.letter);
    assert_eq!((head, letter, found.tags()), ("x", None, [Some(3)]));
}

#[test]
fn offsets_are_in_bytes() {
    let found = tdfa!(r"(?i)É1\w2.3").match_full("éя𝛃").unwrap();
    assert_eq!(found.tags(), [Some(2), Some(4), Some(8)]);
    let found = tdfa!(r"(?-u)\xFF1.*2", bytes).match_full(b"\xFF\x80\x00").unwrap();
    assert_eq!(found.between(1, 2), Some(&b"\x80\x00"[..]));
}

#[test]
fn literals_are_joined_and_pieces_are_groups() {
    let re = tdfa!("1(?&list)" "2(?&bit)+", define(bit = "x|y", list = "(?&bit)(,(?&bit))*;"));
    assert_eq!(re.match_full("x,y;yx").unwrap().tags(), [Some(0), Some(4)]);
    assert!(!re.is_full_match("x"));
}

#[test]
fn the_policy_decides_between_parses() {
    assert_eq!(tdfa!("(a|ab)1(c|bcd)2d*").match_full("abcd").unwrap().tags(), [Some(1), Some(4)]);
    assert_eq!(tdfa!("(a|ab)1(c|bcd)2d*", posix).match_full("abcd").unwrap().tags(), [Some(2), Some(3)]);
    assert_eq!(tdfa!("a*?1a*").match_full("aa").unwrap().tags(), [Some(0)]);
}

#[test]
fn a_function_takes_any_pattern() {
    fn first_tag(re: impl TagPattern, text: &str) -> Option<usize> {
        re.match_full(text)?.tag(1)
    }
    assert_eq!((first_tag(Example, "aab"), first_tag(tdfa!("x*1y"), "xxy")), (Some(1), Some(2)));
}
