//! A `+` straight after a quantifier.
#![deny(deprecated)]

use tdfa::{Regex, regex};

fn found<'h>(pattern: &str, text: &'h str) -> Vec<&'h str> {
    Regex::new(pattern).unwrap().find_iter(text).map(|found| found.as_str()).collect()
}

#[test]
fn it_is_possessive_beside_a_look_around() {
    assert!(regex!(r"\d{1,3}+|\s+(?!\S)").find_iter("1234567").map(|found| found.as_str()).eq(["123", "456", "7"]));
    assert!(!regex!(r"\d++(?!%)").is_match("50%"));
    assert!(!regex!(r"(?&digits)(?&no_unit)", define(digits = r"\d++", no_unit = "(?!%)")).is_match("50%"));
    assert!(tdfa::tdfa!("a*+1a(?=)").match_prefix("aaa").is_none());
    assert!(tdfa::regex_set!([r"\d++(?!%)", r"\d+(?!%)"]).matches("50%").eq([1]));
    assert_eq!(found(r"(?U)a++(?=)", "aaa"), ["aaa"]);
    assert_eq!(found("(?x)a{1,2} + (?=)", "aaa"), ["aa", "a"]);
    assert_eq!(found(r"x(?=a*+a)|y(?=a*+b)", "xaa yab"), ["y"]);
    assert_eq!(found(r#""(?:[^"\\]|\\.)*+"(?=)"#, r#"a "b\"c" d"#), [r#""b\"c""#]);
}

#[test]
fn the_pattern_of_cl100k_gives_its_tokens() {
    let pieces = regex!(
        r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s"
    );
    let tokens: Vec<_> = pieces.find_iter("I'll pay  1234567 €!\n\n ok  ").map(|token| token.as_str()).collect();
    assert_eq!(tokens, ["I", "'ll", " pay", " ", " ", "123", "456", "7", " €!\n\n", " ok", "  "]);
}

#[test]
fn each_rule_decides_for_itself() {
    #[derive(tdfa::Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(r"\d{1,2}+(?!%)")]
        Digits,
        #[allow(deprecated)]
        #[regex("a{1,2}+")]
        Letters,
    }
    let tokens: Vec<_> = Token::lex("123aaa").map(Result::unwrap).collect();
    assert_eq!(tokens, [(Token::Digits, 0..2), (Token::Digits, 2..3), (Token::Letters, 3..6)]);

    #[derive(tdfa::Parse, Debug, PartialEq)]
    #[allow(deprecated)]
    enum Number {
        #[regex(r"(?!0)\d{1,2}+")]
        Short,
        #[regex(r"\d{1,2}+")]
        Long,
    }
    assert_eq!(["12", "123"].map(Number::parse), [Ok(Number::Short), Ok(Number::Long)]);
}

#[test]
fn elsewhere_it_repeats_and_warns() {
    regex!(#[allow(deprecated)] struct Digits = r"\d{1,3}+");
    #[expect(deprecated)]
    let expression = regex!(r"\d{1,3}+");
    #[expect(deprecated)]
    let set = tdfa::regex_set!(["x", "^(?&run)a$"], define(run = "a++"));
    #[expect(deprecated)]
    let tagged = tdfa::tdfa!("a*+1a");
    assert_eq!([Digits.find("1234"), expression.find("1234")].map(|found| found.unwrap().end()), [4, 4]);
    assert!(set.is_match("aa") && tagged.is_full_match("aa"));
    assert_eq!(found(r"\d{1,3}+", "1234"), ["1234"]);
    // Neither of these has such a `+`.
    assert!(regex!(r"[*+]+\++(?:a+)+\p{L}+ +").is_match("*+ab "));
}

#[test]
fn what_cannot_be_exact_is_refused() {
    for pattern in ["(?:a|ab)++", "(?:a+b)*+", "(?:a?)++", "(a){1,3}+", "a*?+", "a++?", "a+++"] {
        let message = Regex::new(&format!("{pattern}(?!c)")).unwrap_err().to_string();
        assert!(message.starts_with("this possessive") && message.contains('^'), "{message}");
    }
}
