//! The syntax of other engines. The expected matches are those that PCRE2 gives for the pattern as it was first written.
#![deny(deprecated, unfulfilled_lint_expectations)]

use tdfa::{Regex, regex};

fn cure(pattern: &str) -> String {
    let message = Regex::new(pattern).unwrap_err().to_string();
    message.split_once("\nhelp: ").unwrap().1.to_owned()
}

/// The text of `group` in each match that has it.
fn found<'h>(pattern: &str, group: usize, text: &'h str) -> Vec<&'h str> {
    Regex::new(pattern).unwrap().captures_iter(text).filter_map(|groups| Some(groups.get(group)?.as_str())).collect()
}

#[test]
fn our_spelling_matches_the_same() {
    // The pattern, the part to replace, its replacement in the cure, a text, and the matches.
    let cases: &[(&str, &str, &str, &str, &[&str])] = &[
        (r"\h+", r"\h", r"[\t\p{Zs}\x{180E}]", "f\t \u{A0}\u{180E}\n", &["\t \u{A0}\u{180E}"]),
        (r"[a\h]+", r"\h", r"[\t\p{Zs}\x{180E}]", "fa \n", &["a "]),
        (r"\H+", r"\H", r"[^\t\p{Zs}\x{180E}]", "f\u{180E}\n ", &["f", "\n"]),
        (r"\V+", r"\V", r"[^\n-\r\x{85}\x{2028}\x{2029}]", "a\x0Bb\u{85}\t", &["a", "b", "\t"]),
        (r"\R\n", r"\R", r"(?>\r\n|[\n-\r\x{85}\x{2028}\x{2029}])", "\r\n \n\n", &["\n\n"]),
        (r"\N+", r"\N", r"[^\n]", "a\r\nb", &["a\r", "b"]),
        (r"\N{2}", r"\N", r"[^\n]", "a\nbcd", &["bc"]),
        (r"\N{U+41}", r"\N{U+41}", r"\x{41}", "BA", &["A"]),
        (r"\X", r"\X", r"(?>\r\n|(?s:.)\p{M}*)", "\u{301}e\u{301}\r\n", &["\u{301}", "e\u{301}", "\r\n"]),
        (r"(?s).\Z", r"\Z", r"(?=\n?\z)", "a\n\n", &["\n", "\n"]),
        (r"\e", r"\e", r"\x1B", "e\x1B", &["\x1B"]),
        (r"\cA", r"\cA", r"\x01", "A\x01", &["\x01"]),
        (r"\0", r"\0", r"\x00", "0\0", &["\0"]),
        (r"\101", r"\101", r"\x41", "101A", &["A"]),
        (r"\o{101}", r"\o{101}", r"\x41", "101A", &["A"]),
        (r"[\1]", r"[\1]", r"[\x01]", "1\x01", &["\x01"]),
        (r"[\b]", r"\b", r"\x08", "b\x08", &["\x08"]),
        ("a(*pla:b).", "(*pla:", "(?=", "ac ab", &["ab"]),
        ("a(*negative_lookahead:b).", "(*negative_lookahead:", "(?!", "ac ab", &["ac"]),
        ("(*plb:a).", "(*plb:", "(?<=", "acb", &["c"]),
        ("(*nlb:a).", "(*nlb:", "(?<!", "acb", &["a", "b"]),
        ("(*atomic:a|ab)c", "(*atomic:", "(?>", "abc ac", &["ac"]),
        ("a(*FAIL)|b", "(*FAIL)", "(?!)", "ab", &["b"]),
        // These two are the meanings in fancy-regex.
        (r"\h+", r"\h", "[[:xdigit:]]", "g 1f", &["1f"]),
        (r"a\Z", r"\Z", r"(?=\n*\z)", "a\n\n", &["a"]),
    ];
    for &(pattern, theirs, ours, text, expected) in cases {
        assert!(cure(pattern).contains(&format!("`{ours}`")), "{pattern}: {}", cure(pattern));
        assert_eq!(found(&pattern.replace(theirs, ours), 0, text), expected, "{pattern}");
    }
}

#[test]
fn a_rewritten_pattern_matches_the_same() {
    // The pattern, words of the cure, the pattern that follows it, the group to read, a text, and the matches.
    let cases: &[(_, _, _, _, _, &[&str])] = &[
        (r"key:\s*\K.*", "in a group", r"key:\s*(.*)", 1, "key:  v", &["v"]),
        (r"'\w*'(*SKIP)(*FAIL)|\w+", "`a|(b)`", r"'\w*'|(\w+)", 1, "a 'b' c", &["a", "c"]),
        (r"(a|b)\g<1>", "what it calls", "(a|b)(?:a|b)", 0, "ab", &["ab"]),
        (r"(a|b)\g'1'", "what it calls", "(a|b)(?:a|b)", 0, "ab", &["ab"]),
        ("(a|b)(?-1)", "what it calls", "(a|b)(?:a|b)", 0, "ab", &["ab"]),
        ("(?+1)(a|b)", "what it calls", "(?:a|b)(a|b)", 0, "ab", &["ab"]),
        ("(a)(b)(c|d)(?3)", "what it calls", "(a)(b)(c|d)(?:c|d)", 0, "abcd", &["abcd"]),
        ("a(?R)?b", "levels", "a(?:ab)?b", 0, "aabb", &["aabb"]),
        ("(?(DEFINE)(?<d>a))(?&d)", "where it is called", "a", 0, "ba", &["a"]),
        ("(?(?=a)ab|.)", "(?!test)no", "(?:(?=a)ab|(?!a).)", 0, "acab", &["c", "ab"]),
        ("(?|(a)|(b))", "(?:...)", "(?:(a)|(b))", 0, "ab", &["a", "b"]),
        ("(?'n'a)", "(?<name>...)", "(?<n>a)", 1, "ba", &["a"]),
        (r"(*UCP)\w", "remove it", r"\w", 0, "é", &["é"]),
        (r"(?x)\Qa +\E", "spaces", r"(?x)a\ \+", 0, "a+ a +", &["a +"]),
        (r"[\<]", "remove the backslash", "[<]", 0, r"\<", &["<"]),
        (r"\é", "remove the backslash", "é", 0, r"\é", &["é"]),
        ("a{,2}b", "{0,n}", "a{0,2}b", 0, "aaab", &["aab"]),
    ];
    for &(pattern, words, rewritten, group, text, expected) in cases {
        assert!(cure(pattern).contains(words), "{pattern}: {}", cure(pattern));
        assert_eq!(found(rewritten, group, text), expected, "{pattern}");
    }
    assert!(cure(r"a\C").contains("`(?s-u:.)`"));
    assert_eq!(regex!("(?s-u:.)", bytes).find("é".as_bytes()).unwrap().range(), 0..1);
}

#[test]
fn no_form_is_taken_for_another() {
    for (pattern, words) in [
        (r"(a)\g1", "compare"),
        (r"(a)\g{-1}", "compare"),
        (r"\N{DIGIT ONE}", "its number"),
        ("a(*PRUNE)b", "can change what matches"),
        ("a(*SKIP)b", "can change what matches"),
        ("[(*-!]", "range"),
        ("(?1", "what it calls"),
        ("(?-é)", "the flags are"),
    ] {
        assert!(cure(pattern).contains(words), "{pattern}: {}", cure(pattern));
    }
}

#[test]
fn an_empty_turn_ends_a_loop_in_a_last_atomic_group() {
    for (pattern, text, end) in [
        ("(?>(?:b||a)*)", "ba", 1),
        ("(?=)(?:b||a)*+", "ba", 1),
        ("(?>(?:a*|b)+)", "ab", 1),
        ("(?>(?:a?b??)*)", "ab", 1),
        ("(?>(?:a*?)*)", "aa", 0),
        ("(?>(?:b||a)*a)", "baa", 2),
        ("(?>(?:b||a)*c)", "babc", 4),
        (r"(?>(?:a|\b|.)*)", "a-a", 1),
        (r"(?>(?:-|\b|.)*)", "-  ab", 3),
        ("(?>(?:(?:b||a)*c?)*)", "bcba", 3),
    ] {
        assert_eq!(Regex::new(pattern).unwrap().find(text).unwrap().range(), 0..end, "{pattern}");
        assert!(cure(&format!("{pattern}x")).contains("match something"), "{pattern}");
    }
    assert_eq!(regex!("(?>(?:b||a)*)").find("ba").unwrap().range(), 0..1);
    assert_eq!(regex!("(?>(a*|b)*)").captures("ab").unwrap().get(1).unwrap().range(), 1..1);
    assert_eq!(regex!("(?>(|a)*?b)").captures("aab").unwrap().get(1).unwrap().range(), 1..2);
    assert!(regex!(r"(?>(?:(\b)|c)+c[ab])").captures("cca").unwrap().get(1).is_none());
}

#[test]
fn a_lazy_loop_in_an_atomic_group_takes_no_needless_turn() {
    assert!(Regex::new("(?>(b?)*?c)a").unwrap().captures("ca").unwrap().get(1).is_none());
}

#[test]
fn an_escaped_angle_is_a_boundary_and_warns_beside_a_look_around() {
    #[expect(deprecated)]
    let expression = regex!(r"\<(?!b)\w");
    #[expect(deprecated)]
    let tagged = tdfa::tdfa!(r"(?>a)1\>");
    #[expect(deprecated)]
    let set = tdfa::regex_set!(["x", "(?&open)(?=a)"], define(open = r"\<"));
    assert_eq!(expression.find("b <a").unwrap().range(), 3..4);
    assert!(tagged.is_full_match("a") && set.is_match("a"));

    #[expect(deprecated)]
    {
        #[derive(tdfa::Lexer)]
        enum Token {
            #[regex(r"(?!b)\w\>")]
            Letter,
        }
        assert!(Token::lex("a").all(|token| token.is_ok()));
    }
    #[expect(deprecated)]
    {
        #[derive(tdfa::Parse)]
        #[regex(r"(?!b)\w\>")]
        struct Letter;
        assert!(Letter::parse("a").is_ok());
    }

    // Neither cure warns, nor a pattern that `regex` takes, nor an escaped backslash.
    assert!(regex!(r"<\b{start}(?!b)\w\b{end}>").is_match("<a>"));
    assert!(regex!(r"\<a\>").is_match("a") && regex!(r"(?!b)\\<").is_match(r"\<"));
}
