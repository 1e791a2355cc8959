//! The same source text, compiled against `regex` and against tdfa, gives the same results.

const HAYSTACKS: &[&str] = &[
    "",
    "a",
    "key=value",
    " a=1, bc=, =3,,é=ü;\r\nlast=☃ ",
    "aab ab b\n\nbaa",
    "a line that is longer than a vector, where x=1 comes late, and ends with y=22",
];

#[rustfmt::skip]
const TEMPLATES: &[&str] = &[
    "", "plain", "$0", "[$1|$2]", "$2$1", "${1}x", "$1x", "$key:$value", "${key}_", "$key_", "$$", "$$1", "$$$1",
    "$", "x$", "$ 1", "${", "${1", "${}", "${ 1}", "$9", "${99999999999999999999999}", "$missing", "$01", "${+1}",
    "$é", "${é}", "é$1☃", "$1$", "${1}}", "$-1", r"\1", "${a.b[0]}", "$a.b[0]",
];

/// Calls every method and lists the results. `$text` and `$owned` convert from `&str`, `$slice` is
/// `as_str` or `as_bytes`, and `$library` has `Captures` and `NoExpand`.
macro_rules! transcript {
    ($re:expr, $($library:ident)::+, $text:expr, $owned:ty, $slice:ident) => {{
        use $($library)::+::{Captures, NoExpand};
        let (re, mut lines) = ($re, Vec::new());
        macro_rules! note {
            ($result:expr) => { lines.push(format!("{}: {:?}", label(stringify!($result)), $result)) };
        }
        macro_rules! parts {
            () => { |m| (m.start(), m.end(), m.range(), m.len(), m.is_empty(), m.$slice()) };
        }
        let groups = |c: &Captures| c.iter().map(|m| m.map(|m| m.range())).collect::<Vec<_>>();
        note!((re.as_str(), re.to_string(), re.captures_len()));
        note!(re.capture_names().collect::<Vec<_>>());
        for haystack in HAYSTACKS {
            let text = $text(*haystack);
            note!(haystack);
            note!(re.is_match(text));
            note!((re.find(text), re.find(text).map(parts!())));
            note!(re.captures(text).map(|c| groups(&c)));
            for at in 0..=text.len() {
                note!((at, re.is_match_at(text, at), re.find_at(text, at).map(parts!())));
                note!(re.captures_at(text, at).map(|c| groups(&c)));
            }
            note!(re.find_iter(text).map(parts!()).collect::<Vec<_>>());
            note!((re.find_iter(text).count(), re.captures_iter(text).count()));
            note!(re.split(text).collect::<Vec<_>>());
            for limit in 0..5 {
                note!((re.splitn(text, limit).size_hint(), re.splitn(text, limit).collect::<Vec<_>>()));
                note!(re.replacen(text, limit, $text("<$0>")));
            }
            for c in re.captures_iter(text) {
                note!((c.len(), c.get_match().range(), &c[0]));
                note!((0..=c.len()).map(|i| c.get(i).map(|m| (m.range(), &c[i]))).collect::<Vec<_>>());
                note!(["key", "value", "missing"].map(|name| c.name(name).map(|m| (m.range(), &c[name]))));
            }
            for template in TEMPLATES {
                let mut expanded = <$owned>::from("before ");
                re.captures(text).inspect(|c| c.expand($text(*template), &mut expanded));
                note!((template, &expanded, re.replace(text, $text(*template))));
                note!(re.replace_all(text, $text(*template)));
            }
            let owned = <$owned>::from("($1)");
            note!(re.replace_all(text, NoExpand($text("$1"))));
            note!(re.replace_all(text, &owned));
            note!(re.replace_all(text, owned.clone()));
            note!(re.replace_all(text, std::borrow::Cow::Borrowed($text("$2"))));
            note!(re.replace_all(text, |c: &Captures| c[0].len().to_string()));
            let mut count = 0;
            note!(re.replacen(text, 2, |_: &Captures| { count += 1; "#".repeat(count) }));
            note!(matches!(re.replace_all(text, $text("")), std::borrow::Cow::Borrowed(_)));
        }
        lines
    }};
}

/// The start of a call, which is the same for text and for bytes.
fn label(call: &str) -> String {
    call.split_whitespace().collect::<String>().split("(text").next().unwrap().to_owned()
}

#[track_caller]
fn assert_same(found: &[String], expected: &[String]) {
    for (line, (found, wanted)) in found.iter().zip(expected).enumerate() {
        let haystack = expected[..line].iter().rfind(|line| line.starts_with("haystack"));
        assert_eq!(found, wanted, "with {} and {haystack:?}", expected[0]);
    }
    assert_eq!(found.len(), expected.len());
}

fn expected_on_text(pattern: &str) -> Vec<String> {
    transcript!(regex::Regex::new(pattern).unwrap(), regex, std::convert::identity, String, as_str)
}

fn expected_on_bytes(pattern: &str) -> Vec<String> {
    transcript!(regex::bytes::Regex::new(pattern).unwrap(), regex::bytes, str::as_bytes, Vec<u8>, as_bytes)
}

fn dynamic(pattern: &str) -> Vec<String> {
    transcript!(tdfa::dynamic::Regex::new(pattern).unwrap(), tdfa, std::convert::identity, String, as_str)
}

macro_rules! same_as_regex {
    ($($name:ident: $pattern:literal,)*) => {$(
        #[test]
        fn $name() {
            let expected = expected_on_text($pattern);
            assert_same(&transcript!(tdfa::regex!($pattern), tdfa, std::convert::identity, String, as_str), &expected);
            assert_same(&dynamic($pattern), &expected);
            let on_bytes = transcript!(tdfa::regex!($pattern, bytes), tdfa::bytes, str::as_bytes, Vec<u8>, as_bytes);
            assert_same(&on_bytes, &expected_on_bytes($pattern));
        }
    )*};
}

same_as_regex! {
    named_and_optional_groups: r"(?<key>\w+)=(?P<value>[^,;]+)?",
    empty_matches: r"(a)*|(b)",
    assertions_and_odd_names: r"(?mR)(?<é>^|,)(?<a.b[0]>\s*)",
}

#[test]
fn groups_repeated_zero_times_are_counted_as_in_regex() {
    for pattern in ["(a){0}", "(?<key>a){0}(b)", "(a)(?:(?<value>b)(c)){0}"] {
        assert_same(&dynamic(pattern), &expected_on_text(pattern));
    }
}

#[test]
fn extract_gives_the_groups_that_take_part() {
    let (whole, [year, month]) = tdfa::regex!(r"(\d{4})-(\d\d)").captures("in 2026-12.").unwrap().extract();
    assert_eq!((whole, year, month), ("2026-12", "2026", "12"));

    let either = tdfa::regex!(r#"'([^']*)'|"([^"]*)""#);
    let all: Vec<_> = either.captures_iter(r#"'a' "b""#).map(|c| c.extract::<1>()).collect();
    assert_eq!(all, [("'a'", ["a"]), ("\"b\"", ["b"])]);

    let (_, [byte]) = tdfa::regex!(r"(?-u)=(.)", bytes).captures(b"=\xFF").unwrap().extract();
    assert_eq!(byte, b"\xFF");
}

#[test]
fn misuse_panics_as_in_regex() {
    macro_rules! panics {
        ($re:expr) => {{
            let re = $re;
            let panics = |call: &dyn Fn()| std::panic::catch_unwind(std::panic::AssertUnwindSafe(call)).is_err();
            let captures = || re.captures("a").unwrap();
            [
                panics(&|| _ = captures()[2].len()),
                panics(&|| _ = captures()[3].len()),
                panics(&|| _ = captures()["b"].len()),
                panics(&|| _ = captures()["missing"].len()),
                panics(&|| _ = captures().extract::<2>()),
            ]
        }};
    }
    assert_eq!(panics!(regex::Regex::new("(a)(?<b>b)?").unwrap()), [true; 5]);
    assert_eq!(panics!(tdfa::regex!("(a)(?<b>b)?")), [true; 5]);
}

/// `regex` panics here.
#[test]
fn a_start_beyond_the_haystack_finds_nothing() {
    fn check(re: &impl tdfa::Pattern) {
        for at in [2, 3, usize::MAX] {
            assert!(!re.is_match_at("a", at) && re.find_at("a", at).is_none());
            assert!(re.captures_at("a", at).is_none() && re.captures_anchored_at("a", at).is_none());
        }
    }
    check(&tdfa::regex!("(a*)"));
    check(&tdfa::regex!("(a+)b?$"));
    check(&tdfa::regex!("(a*)", engine = nfa));
    check(&tdfa::dynamic::Regex::new("(a*)").unwrap());
}

#[test]
fn matches_outlive_their_captures_and_pattern() {
    fn first_word(text: &str) -> Option<&str> {
        Some(tdfa::regex!(r"(\w+)").captures(text)?.get(1)?.as_str())
    }
    fn words(text: &str) -> impl Iterator<Item = &str> {
        tdfa::regex!(r"\w+").find_iter(text).map(|m| m.as_str())
    }
    assert_eq!(first_word(" ab c"), Some("ab"));
    assert!(words(" ab c").eq(["ab", "c"]));
}

#[test]
fn a_match_converts_to_its_text_and_range() {
    let found = tdfa::regex!("b+").find("abb").unwrap();
    assert_eq!((<&str>::from(found), std::ops::Range::from(found)), ("bb", 1..3));
    assert_eq!(Some(found), tdfa::regex!("bb").find("abb"));
}

#[test]
fn a_match_of_any_bytes_is_shown_as_in_regex() {
    let bytes: Vec<u8> = (0..=255).chain("é☃".bytes()).chain([0xE2, 0x98]).collect();
    let theirs = regex::bytes::Regex::new("(?s-u).*").unwrap().find(&bytes);
    assert_eq!(format!("{:?}", tdfa::regex!("(?s-u).*", bytes).find(&bytes)), format!("{theirs:?}"));
}
