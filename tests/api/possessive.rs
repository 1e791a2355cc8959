//! Atomic groups, and a `+` straight after a quantifier.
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
fn an_atomic_group_gives_nothing_back() {
    assert_eq!(found("(?>a|ab)c|(?>x+)x", "abc ac xxx"), ["ac"]);
    assert_eq!(found(r"(?>a)|\d{1,2}+", "123"), ["12", "3"]);
    assert!(tdfa::regex_set!(["(?>a*)a", "(?>a*?)a", "(?>(?:a|ab)+)b"]).matches("aab").eq([1, 2]));
    let counted = regex!("^(?>(?<item>a|ab){1,3}c)$", history);
    assert!(counted.captures("aabac").unwrap().history("item").map(|item| item.as_str()).eq(["a", "ab", "a"]));
    let tagged = tdfa::tdfa!("(?>(1a|2ab){1,3}c)3", history);
    assert!(tagged.match_full("aabc").unwrap().history(1).eq([Some(0), None]));
    assert_eq!(tdfa::tdfa!("(?>(1a|b)+?c)").match_full("bac").unwrap().tags(), [Some(1)]);

    #[derive(tdfa::Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("(?>a|ab)c?")]
        First,
        #[regex("[bc]")]
        Other,
    }
    assert!(Token::lex("abac").map(Result::unwrap).eq([
        (Token::First, 0..1),
        (Token::Other, 1..2),
        (Token::First, 2..4)
    ]));

    #[derive(tdfa::Parse, Debug, PartialEq)]
    #[regex(r"(?>(?<items>\d{1,2}),?){1,3}+(?<rest>.*)")]
    struct List {
        items: Vec<u8>,
        rest: String,
    }
    assert_eq!("1,2345,6".parse(), Ok(List { items: vec![1, 23, 45], rest: "6".into() }));
}

#[test]
fn a_loop_that_could_give_nothing_back_costs_nothing() {
    let plan = |pattern| {
        let plan =
            tdfa_core::compile(&[pattern], &tdfa_core::Options { no_alloc: true, ..Default::default() }).unwrap();
        (plan.alphabet, plan.nfa)
    };
    for (atomic, plain) in
        [(r"(?>\w+)=(\d++);", r"\w+=(\d+);"), (r"(?>(?:\w+,)*);", r"(?:\w+,)*;"), (r"x(?>a|ab)", "x(?:a|ab)")]
    {
        assert!(plan(atomic) == plan(plain), "{atomic}");
    }
}

#[test]
fn what_cannot_be_exact_is_refused() {
    let message = |pattern: &str, posix| {
        tdfa::RegexBuilder::new(&format!("{pattern}(?!c)")).posix(posix).build().unwrap_err().to_string()
    };
    for (pattern, posix, cause) in [
        ("a*?+", false, "lazy"),
        ("a++?", false, "lazy"),
        ("a+++", false, "twice"),
        ("(?:a*|b)*+", false, "prefer to match nothing"),
        ("(?>(?:(?:(?:a|ab){1,90}){1,90}){1,90}x)", false, "limit"),
        ("(?:a|ab)++", true, "`posix`"),
        ("(?>a)", true, "`posix`"),
    ] {
        let message = message(pattern, posix);
        assert!(message.contains(cause) && message.contains('^') && message.contains("help:"), "{message}");
    }
}
