//! What `regex!` has beyond `regex`.

use tdfa::{Pattern, regex};

regex!(
    /// A month, or a day in it.
    #[derive(PartialEq)]
    pub struct Date = r"(?<year>\d{4})-(?<month>\d\d)" r"(?:-(?<day>\d\d))?"
);
regex!(struct Pair = r"(?&word)=(?&word)", bytes, define(word = r"[a-z]+"));

#[test]
fn a_field_is_optional_only_where_its_group_may_be_absent() {
    let date = Date.captures("due 2026-12").unwrap();
    let fields: (&str, &str, Option<&str>) = (date.year, date.month, date.day);
    assert_eq!(fields, ("2026", "12", None));
    assert_eq!(Date.captures("2026-12-18").unwrap().day, Some("18"));

    let c = regex!("(?<plus>a)+(?<star>b)*(?:(?<left>c)|(?<right>d))(?<empty>e*)", bytes).captures(b"aad").unwrap();
    let (plus, empty): (&[u8], &[u8]) = (c.plus, c.empty);
    assert_eq!((plus, empty), (&b"a"[..], &b""[..]));
    assert_eq!([c.star, c.left, c.right], [None, None, Some(&b"d"[..])]);
}

#[test]
fn names_collide_with_no_method_or_keyword() {
    let c = regex!("(?<name>a)(?<len>b)(?<type>c)(?<self>d)(?<Upper>e)(?<_>f)(?<gen>g)").captures("abcdefg").unwrap();
    assert_eq!((c.name, c.len, c.r#type, c.Upper, c.r#gen), ("a", "b", "c", "e", "g"));
    assert_eq!((c.len(), c.name("name").unwrap().as_str(), &c["self"], &c["_"]), (8, "a", "d", "f"));
}

#[test]
fn a_bypassed_group_keeps_its_value_except_under_posix() {
    assert_eq!(regex!("(?:(?<a>a)|b)+").captures("ab").unwrap().a, Some("a"));
    assert_eq!(regex!("(?:(?<a>a)|b)+", posix).captures("ab").unwrap().a, None);
    assert_eq!(regex!("a|ab", posix).find("xab").unwrap().range(), 1..3);
}

#[test]
fn an_anchored_match_sees_its_context() {
    assert_eq!(Date.captures_anchored_at("due 2026-12", 4).unwrap().year, "2026");
    assert!(Date.captures_anchored_at("due 2026-12", 3).is_none());
    let starts =
        |text| (0..=4).filter(|&at| regex!(r"\b\w|^ ").captures_anchored_at(text, at).is_some()).collect::<Vec<_>>();
    assert_eq!((starts("ab c"), starts("  ab")), (vec![0, 3], vec![0, 2]));
}

#[test]
fn pieces_are_groups_that_do_not_capture() {
    assert_eq!((Pair.find(b"1 ab=c").unwrap().as_bytes(), Pair.captures_len()), (&b"ab=c"[..], 1));
    let re = regex!("^(?&either){2}(?&loud)x$", define(either = "a|b", loud = "(?i)c"));
    assert!(re.is_match("abCx") && !re.is_match("a") && !re.is_match("abCX"));
    assert!(regex!(r"^[(?&x)]+\(?&x\)$").is_match("(?&x)&x)"));
}

#[test]
fn a_pattern_is_a_zero_sized_constant() {
    fn size<P: Copy + Send + Sync + 'static>(pattern: P) -> usize {
        size_of_val(&pattern)
    }
    static SHARED: Date = Date;
    const MATCHES: fn(&str) -> bool = |text| regex!("a+").is_match(text);
    assert_eq!([size(SHARED), size(regex!("a", history)), size(tdfa::tdfa!("1a", engine = nfa))], [0; 3]);
    assert!(MATCHES("ba") && SHARED == Date);
    assert_eq!(Date::PATTERN, r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?");
}

#[test]
fn a_function_takes_any_pattern() {
    fn first_groups(re: &impl Pattern, text: &str) -> Vec<String> {
        re.captures_iter(text).map(|c| c[1].to_owned()).collect()
    }
    fn count(re: &impl Pattern<[u8]>, text: &[u8]) -> usize {
        re.find_iter(text).count()
    }
    assert_eq!(first_groups(&Date, "2025-01 2026-02"), ["2025", "2026"]);
    assert_eq!(first_groups(&tdfa::dynamic::Regex::new("(.)=").unwrap(), "a=b="), ["a", "b"]);
    assert_eq!(count(&Pair, b"a=b\xFFc=d"), 2);
}
