//! `tdfa::Regex`: erased patterns, and those compiled at run time.

use crate::allocations::measure;
use crate::step_down::assert_same_on;
use std::fmt::{Debug, Display};
use tdfa::{Engine, Regex, RegexBuilder, RegexCaptures, bytes, regex};

static RULES: [(Regex, &str); 2] = [(regex!("ies$").erase(), "y"), (regex!("s$").erase(), "")];

#[test]
fn patterns_share_a_type() {
    let singular =
        |word| RULES.iter().find(|rule| rule.0.is_match(word)).map(|(suffix, ending)| suffix.replace(word, *ending));
    assert_eq!(["ponies", "cats", "fish"].map(singular), [Some("pony".into()), Some("cat".into()), None]);

    fn shown(value: impl Clone + Debug + Display + Send + Sync + 'static) -> String {
        format!("{value} {value:?}")
    }
    assert_eq!(shown(RULES[1].0.clone()), r#"s$ Regex("s$")"#);
    assert_eq!((RULES[0].0.engine(), format!("{:?}", regex!("a"))), (Engine::Registers, "Regex".into()));
}

#[test]
fn captures_outlive_their_pattern() {
    fn first<'h>(re: Regex, text: &'h str) -> Option<RegexCaptures<'h>> {
        re.captures(text)
    }
    let pattern = r"(?<key>\w+)=(\d)?";
    let all = [
        regex!(r"(?<key>\w+)=(\d)?").erase(),
        Regex::new(pattern).unwrap(),
        tdfa::dynamic::Regex::new(pattern).unwrap().into(),
    ];
    for re in all {
        assert!(re.capture_names().eq([None, Some("key"), None]) && re.captures_len() == 3);
        assert_eq!(
            (re.shortest_match("é= b=2"), re.split("a=1, b=").collect::<Vec<_>>()),
            (Some(3), vec!["", ", ", ""])
        );
        assert!(re.captures_anchored_at("é=", 1).is_none() && re.captures_at("a=", 9).is_none());
        let captures = first(re, "- é=").unwrap().clone();
        assert_eq!((&captures["key"], captures.get(2), captures.get_match().range()), ("é", None, 2..5));
    }
}

#[test]
fn every_engine_and_option_can_be_erased() {
    macro_rules! each {
        ($([$($option:tt)*])*) => { [$(regex!(r"\b(a|ab)(c|bcd)+(x){0}(.*)=", $($option)*).erase()),*] };
    }
    for re in each!([][history][tree][engine = nfa][engine = multipass][__without(inline)][__without(determinization)])
    {
        assert_same_on(&re, &format!("{} abcdc= ac.=", "ac ".repeat(900)));
        assert_same_on(&re, &"ac ".repeat(900));
    }
    assert_eq!(&regex!("(a|ab)(c|bcd)", posix).erase().captures("abc").unwrap()[1], "ab");
}

#[test]
fn sixteen_groups_need_no_allocation_and_more_still_work() {
    let sixteen = regex!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)").erase();
    let seventeen = regex!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(?<last>.)").erase();
    let text = "abcdefghijklmnopq";
    assert_eq!(measure(|| assert_eq!(&sixteen.captures(text).unwrap()[16], "p")).calls, 0);
    assert_eq!(&seventeen.captures(text).unwrap()["last"], "q");
}

#[test]
fn a_buffer_is_reused() {
    let (re, mut buffer) = (regex!("(a+)b+", engine = multipass).erase(), tdfa::Buffer::new());
    let mut search = || assert_eq!(&re.captures_with("aab", &mut buffer).unwrap()[1], "aa");
    assert!(measure(&mut search).calls > 0);
    assert_eq!(measure(search).calls, 0);
}

#[test]
fn bytes_have_the_same_two_types() {
    for re in [regex!(r"(?-u)\xFF(.)", bytes).erase(), bytes::Regex::new(r"(?-u)\xFF(.)").unwrap()] {
        let captures: bytes::RegexCaptures<'_> = re.captures(b"a\xFF\x80").unwrap();
        assert_eq!(&captures[1], b"\x80");
        assert_eq!(*re.replace_all(b"a\xFFb", b"$1$1"), *b"abb");
    }
    assert!(Regex::new(r"(?-u)\xFF").is_err() && "(".parse::<Regex>().is_err());
}

#[test]
fn the_builders_flags_are_those_of_regex() {
    let text = "Ab a\r\nab é ab\nA B";
    macro_rules! compare {
        ($($flag:ident($value:expr))*) => {$(
            for pattern in ["^a.*b$", r"a b # \w", r"\w+", r"\141", "(?m)a$", "(?-imsUx)^a.+ b", "((a))"] {
                let ours = bytes::RegexBuilder::new(pattern).$flag($value).build();
                let ours = ours.ok().map(|re| re.find_iter(text.as_bytes()).map(|found| found.range()).collect::<Vec<_>>());
                let theirs = regex::bytes::RegexBuilder::new(pattern).$flag($value).build();
                let theirs = theirs.ok().map(|re| re.find_iter(text.as_bytes()).map(|found| found.range()).collect());
                assert_eq!(ours, theirs, "{pattern} with {}", stringify!($flag));
            }
        )*};
    }
    compare!(case_insensitive(true) multi_line(true) dot_matches_new_line(true) crlf(true) swap_greed(true));
    compare!(ignore_whitespace(true) unicode(false) octal(true) nest_limit(1) dfa_size_limit(0));

    let re = RegexBuilder::new("pink").case_insensitive(true).build().unwrap();
    assert!(re.is_match("PINK") && re.as_str() == "pink");
    let cached = RegexBuilder::new("([ab]*)a[ab]{20}").dfa_size_limit(0).build().unwrap();
    assert_same_on(&cached, &"abb".repeat(40));
}
