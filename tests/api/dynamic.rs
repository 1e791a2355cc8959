//! Patterns known only at run time, and the limits on them.

use tdfa::dynamic::{Regex, RegexBuilder};

use crate::allocations::measure;

#[test]
fn the_builder_sets_each_option() {
    let posix = RegexBuilder::new("(a|ab)(c|bcd)?").posix(true).build().unwrap();
    assert_eq!(&posix.captures("xabc").unwrap()[1], "ab");

    let history = RegexBuilder::new(r"(?:(?<item>\w+),?)+").history(true).build().unwrap();
    assert!(history.captures("a,bc").unwrap().history("item").map(|m| m.as_str()).eq(["a", "bc"]));

    let tree = RegexBuilder::new("((a)|b)+").tree(true).build().unwrap();
    let captures = tree.captures("ab").unwrap();
    assert!(captures.tree().children().map(|node| (node.range(), node.children().count())).eq([(0..1, 1), (1..2, 0)]));
}

#[test]
fn threads_share_one_pattern() {
    let re = std::sync::Arc::new(Regex::new(r"(\d+)-(\d+)").unwrap());
    let spawn = |n: usize| {
        let re = re.clone();
        std::thread::spawn(move || re.replace(&format!("<{n}-7>"), "$2-$1").into_owned())
    };
    assert_eq!([0, 1, 2].map(spawn).map(|thread| thread.join().unwrap()), ["<7-0>", "<7-1>", "<7-2>"]);
}

#[test]
fn a_bad_pattern_is_an_error_that_points_at_the_fault() {
    let error: Box<dyn std::error::Error + Send + Sync> = Regex::new("é(b").unwrap_err().into();
    let message = error.to_string();
    let column = |mark| message.lines().find_map(|line| line.chars().position(|c| c == mark));
    assert!(column('^').is_some() && column('^') == column('('), "{message}");
    for pattern in
        [r"(a)\1", "(?<=(a))", "[b-a]", r"\p{Nope}", "(?<a>x)(?<a>y)", "a{2,1}", r"(?-u:\xFF)", "(?&piece)", "\\"]
    {
        assert!(Regex::new(pattern).is_err(), "{pattern}");
    }
    assert!(RegexBuilder::new("a*?").posix(true).build().is_err());
}

#[test]
fn a_size_limit_steps_down_and_then_refuses() {
    let build = |limit| RegexBuilder::new("([ab]*)a([ab]{9})").posix(true).size_limit(limit).build();
    let held = |limit| {
        let mut kept = None;
        let usage = measure(|| kept = build(limit).ok().inspect(|re| _ = re.engine()));
        assert_eq!(&kept.unwrap().captures("babbbbbbbbba").unwrap()[1], "b");
        usage.held
    };
    assert!(held(8 << 10) <= 24 << 10 && held(16 << 20) > 24 << 10);
    assert!(build(16).unwrap_err().to_string().contains("limit"));
}

#[test]
fn an_oversized_pattern_is_refused_by_name_in_bounded_memory() {
    let cases = [
        ("long", "a".repeat(50 << 20)),
        ("nest", "(".repeat(50_000) + &")".repeat(50_000)),
        ("nest", "[".repeat(50_000) + "a" + &"]".repeat(50_000)),
        ("nest", "a".to_owned() + &"*".repeat(50_000)),
        ("repetition", "a{4000000000}".to_owned()),
        ("classes", format!("[{}]", r"\w".repeat(200_000))),
        ("classes", format!("(?i)[{}]", r"[\w]".repeat(100_000))),
        ("groups", "()".repeat(100_000)),
        ("states", "((a{1000}){1000}){1000}".to_owned()),
        ("states", "(((((){1000}){1000}){1000}){1000}){1000}a{1000}{1000}{1000}".to_owned()),
    ];
    for (limit, pattern) in cases {
        let usage = measure(|| {
            let message = Regex::new(&pattern).unwrap_err().to_string();
            assert!(message.len() < 1000, "a message of {} bytes", message.len());
            assert!(message.contains("limit") && message.contains(limit), "{message}");
        });
        assert!(usage.peak < 1 << 30, "{limit}: {usage:?}");
    }
}

#[test]
fn the_deepest_patterns_compile_on_an_ordinary_thread() {
    for (open, close, depth) in [("(", ")", 249), ("(?:a|", ")", 124), ("(a", ")*", 83), ("(?:", ")+", 124)] {
        let pattern = open.repeat(depth) + "a" + &close.repeat(depth);
        let expected = regex::Regex::new(&pattern).unwrap().find("aaa").map(|m| m.range());
        assert_eq!(Regex::new(&pattern).unwrap().find("aaa").map(|m| m.range()), expected);
    }
}

#[test]
fn the_first_bytes_rule_out_only_what_the_whole_text_does() {
    for pattern in [r"^(\w+)\b", r"^(a*)$", r"^(a{9})(?=a{9})", r"^(a{12})(?!.{0,9}$)", r"^(.{13})\B", r"^(a+)(?=.*;)"]
    {
        let re = tdfa::dynamic::Regex::new(pattern).unwrap();
        for (length, tail) in (0..24).flat_map(|length| ["", "é;", " and a longer tail;"].map(|tail| (length, tail))) {
            let text = "a".repeat(length) + tail;
            assert_eq!(re.captures(&text).is_some(), re.is_match(&text), "{pattern} on {text}");
        }
    }
}

#[test]
fn a_pattern_is_compiled_in_full_only_once_it_has_read_enough() {
    let re = tdfa::Regex::new(r"(\w+)@(\w+)\.example").unwrap();
    let search = |text: &str| measure(|| assert_eq!(&re.captures(text).unwrap()[2], "mail")).held;
    assert_eq!(search("ops@mail.example"), 0);
    assert!(search(&"ops@mail.example ".repeat(1000)) > 0);
    assert_eq!((search("ops@mail.example"), re.engine()), (0, tdfa::Engine::Backtracking));
}

#[test]
fn a_line_terminator_means_what_it_does_in_regex() {
    let texts = tdfa_oracle::inputs::all_strings(&[b"a", b";", b"\n", b"\r", b"\xFF"], 4);
    for pattern in ["(?m)^.*$", "(?m)^", "(?m)$", "(?m)^a+|a$", "^.+$", "(?mR)^.*$", "(?s).", r"(?m)\b$"] {
        for (byte, unicode) in [(b';', true), (b'a', true), (b'\r', true), (b';', false), (0xFF, false)] {
            let ours = tdfa::bytes::RegexBuilder::new(pattern).line_terminator(byte).unicode(unicode).build().unwrap();
            let theirs =
                regex::bytes::RegexBuilder::new(pattern).line_terminator(byte).unicode(unicode).build().unwrap();
            for text in &texts {
                let same = ours.find_iter(text).map(|m| m.range()).eq(theirs.find_iter(text).map(|m| m.range()));
                assert!(same, "{pattern} with {byte:#x} on {text:?}");
            }
        }
    }
    for pattern in [".", "(?m)^a"] {
        let error = tdfa::RegexBuilder::new(pattern).line_terminator(0x80).build().unwrap_err();
        assert!(error.to_string().contains("give `line_terminator` an ASCII byte"), "{error}");
    }
}

#[test]
fn static_captures_len_is_that_of_regex() {
    macro_rules! agree {
        ($($pattern:literal)*) => {$(
            let expected = regex::Regex::new($pattern).unwrap().static_captures_len();
            let compiled = tdfa::regex!($pattern);
            let all = [compiled.static_captures_len(), compiled.erase().static_captures_len()];
            assert_eq!((all, Regex::new($pattern).unwrap().static_captures_len()), ([expected; 2], expected), "{}", $pattern);
        )*};
    }
    agree!("a" "(a)" "(a)|(b)" "(a)(b)|(c)(d)" "(a)|b" "a|(b)" "(b)*" "(b)+" "(b){0}(c)" "((a)|(b))c?" "(?:(a)?){2}");
}

#[test]
fn a_replacer_by_reference_can_be_used_again() {
    use tdfa::Replacer;
    let (re, mut count) = (tdfa::Regex::new("a").unwrap(), 0);
    let mut number = |_: &tdfa::Captures| {
        count += 1;
        count.to_string()
    };
    assert_eq!([re.replace_all("aa", number.by_ref()), re.replace("ba", number.by_ref())], ["12", "b3"]);
    assert_eq!(re.replace("a", tdfa::NoExpand("$0").by_ref()), "$0");
}

#[test]
fn a_set_gives_what_its_patterns_give_alone() {
    // The larger set has more marks than fit in the memory that needs no allocation.
    for count in [0, 3, 40, 900] {
        let patterns: Vec<String> = (0..count)
            .map(|n| [format!(r"k{n}=(\d+)"), format!("^(w{n})x"), format!(r"(\w)_{n}$")][n % 3].clone())
            .collect();
        let set = tdfa::RegexSetBuilder::new(&patterns).case_insensitive(true).build().unwrap();
        let alone: Vec<_> =
            patterns.iter().map(|pattern| regex::Regex::new(&format!("(?i-u){pattern}")).unwrap()).collect();
        assert_eq!((set.len(), set.is_empty(), set.patterns()), (count, count == 0, &patterns[..]));
        for text in ["", "K0=7", "w1x k39=1 k3=22 a_2", &("filler ".repeat(900) + "k897=5 z_38")] {
            let expected: Vec<usize> = (0..count).filter(|&index| alone[index].is_match(text)).collect();
            assert_eq!(
                (set.matches(text).collect::<Vec<_>>(), set.is_match(text)),
                (expected.clone(), !expected.is_empty())
            );
            let first = expected.first().map(|&index| (index, alone[index].captures(text).unwrap()[1].to_owned()));
            assert_eq!(set.first(text).map(|(index, captures)| (index, captures[1].to_owned())), first);
        }
    }
    let bytes = tdfa::bytes::RegexSet::new([r"(?-u)\xFF", "a"]).unwrap();
    assert!(bytes.matches(b"a\xFF").eq([0, 1]) && bytes.get(1).unwrap().is_match(b"a") && bytes.get(2).is_none());
}

#[test]
fn the_error_of_a_set_says_which_pattern_is_wrong() {
    for wrong in ["(b", "((a{1000}){1000}){1000}"] {
        let error = tdfa::RegexSet::new(["a", "b", wrong, "("]).unwrap_err();
        assert!(
            error.pattern_index() == Some(2) && error.to_string().starts_with("in pattern 2 of the set: "),
            "{error}"
        );
    }
    assert_eq!(tdfa::Regex::new("(").unwrap_err().pattern_index(), None);
}
