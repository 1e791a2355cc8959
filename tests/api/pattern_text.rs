//! Text that is easy to misread: pieces under other flags, suffixes, POSIX brackets and case folding.

use tdfa::dynamic::{Regex, RegexBuilder};
use tdfa::{Lexer, regex, tdfa};

#[test]
fn a_piece_does_not_share_a_class_with_its_host() {
    assert!(regex!(r"(?x)^ [a b] (?&p) $", define(p = "[a b]")).is_match("a "));
    assert!(!regex!(r"(?x)^ (?&p) [a b] $", define(p = "[a b]")).is_match("a "));
    assert!(!regex!(r"^[a b](?&p)$", define(p = "(?x)[a b]")).is_match("a "));
}

#[test]
fn a_suffix_sets_flags() {
    assert!(regex!("^pink"i).is_match("PINK"));
    assert!(regex!("^b$"m).is_match("a\nb\n") && regex!("^a$"mR).is_match("a\r\n") && regex!("a.b"s).is_match("a\nb"));
    assert!(regex!(r"a b # comment"x).is_match("ab"));
    assert_eq!(regex!("a+"U).find("aaa").unwrap().len(), 1);
    assert!(tdfa!("a1b"i).is_full_match("AB"));
    assert_eq!(regex!("^pink"i).as_str(), "(?i)^pink");
}

#[test]
fn a_suffix_holds_for_its_own_literal() {
    let re = regex!("^a" "b"i "c # ("x "(?&d) $", define(d = "d"i));
    assert_eq!(["aBcD ", "ABcd ", "abCd ", "abcd"].map(|text| re.is_match(text)), [true, false, false, false]);
    let re = regex!("a|b"i "c");
    assert_eq!(["A", "Bc", "BC"].map(|text| re.is_match(text)), [true, true, false]);
}

#[test]
fn a_lexer_reads_suffixes_everywhere() {
    #[derive(Lexer, Debug, PartialEq)]
    #[tdfa(bytes, skip = "x"i, define(hex = "[a-f]"i))]
    enum Token {
        #[token("i.f"i)]
        Text,
        #[token(b"k\xFF"i)]
        Bytes,
        #[regex("z"i "(?&hex)")]
        Pattern,
    }
    let tokens: Vec<_> = Token::lex(b"I.FXK\xFFZA").map(|token| token.unwrap().0).collect();
    assert_eq!(tokens, [Token::Text, Token::Bytes, Token::Pattern]);
}

/// Those of `characters` that a POSIX pattern matches.
fn matched(pattern: &str, characters: &str) -> String {
    let re = RegexBuilder::new(pattern).posix(true).build().expect(pattern);
    characters.chars().filter(|c| re.is_match(&c.to_string())).collect()
}

#[test]
fn posix_brackets_hold_one_character() {
    assert!(regex!("[[=a=]]", posix).is_match("a") && !regex!("[[=a=]]", posix).is_match("="));
    assert_eq!(matched("[[.-.]]", ".-["), "-");
    assert_eq!(matched("[^[=é=]b]", "é=bc"), "=c");
    assert_eq!(matched("[[.a.]-[.c.]]", ".abcd-"), "abc");
    assert_eq!(matched(r"[[.].][.^.][.\.][.[.][...]]", r"]^\[.a"), r"]^\[.");
    assert_eq!(matched("(?i)[[=a=]]", "aA="), "aA");
    // Outside brackets these are ordinary classes.
    assert_eq!(matched("[.a.]|[=b=]", ".a=bc"), ".a=b");
    assert!(Regex::new("[[=a=]]").unwrap().is_match("="));
}

#[test]
fn other_posix_brackets_are_refused_in_place() {
    let cases = [("[[.space.]]", 1..10), ("[[=a=][=ab=]]", 6..12), ("[[..]]", 1..5), ("[[:word:][:vowel:]]", 9..18)];
    for (pattern, span) in cases {
        assert_eq!(RegexBuilder::new(pattern).posix(true).build().unwrap_err().span(), Some(span), "{pattern}");
    }
}

#[test]
fn large_classes_fold_as_in_regex() {
    assert!(regex!(r"(?i)[\W_][\S/][\D.][\W.][\W-]").is_match("_/..-"));
    let text: String = ('\0'..'\u{2D00}').chain('\u{A640}'..'\u{AC00}').chain('\u{10400}'..'\u{10500}').collect();
    #[rustfmt::skip]
    let classes = [
        r"[\W_]", r"\P{Lu}", r"[^\p{Ll}]", r"[\pL--k]", r"[[:^lower:]&&\p{Greek}]", r"[\x00-\u{1000}~~\p{Lt}]",
        r"[^[^ſ]]", r"\p{sc!=Latin}", r"[\P{Cherokee}--[\u{100}-\u{2000}]]",
    ];
    for class in classes {
        let pattern = format!("(?i){class}+");
        let (ours, theirs) = (Regex::new(&pattern).unwrap(), regex::Regex::new(&pattern).unwrap());
        assert!(ours.find_iter(&text).map(|m| m.range()).eq(theirs.find_iter(&text).map(|m| m.range())), "{class}");
    }
}

#[test]
fn short_patterns_that_regex_takes_are_not_refused() {
    let many: String = ('!'..='~').map(|c| format!(r"[\W\x{:02X}]", c as u8)).collect();
    let groups = format!("{}x{{90000}}", "(a+)".repeat(100));
    for pattern in [&format!("(?i){many}"), "(?:){4294967295}", "(?:a{999999}){0}", &groups] {
        assert!(regex::RegexBuilder::new(pattern).size_limit(1 << 30).build().is_ok());
        Regex::new(pattern).expect(pattern);
    }
}
