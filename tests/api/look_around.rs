//! Look-around, as a user writes it.

use crate::allocations::measure;
use tdfa::{Engine, Regex, regex};

fn found<'h>(matches: impl Iterator<Item = tdfa::Match<'h>>) -> Vec<&'h str> {
    matches.map(|found| found.as_str()).collect()
}

#[test]
fn one_character_is_compiled_code() {
    regex!(struct Number = r"(?<![\d.])\d{2}(?!\d)");
    regex!(struct Quoted = r#""(?<body>.*?)(?<!\\)""#);
    assert_eq!((Number::ENGINE, Quoted::ENGINE), (Engine::Registers, Engine::Registers));
    assert_eq!(found(Number.find_iter("12 345 .67 89.")), ["12", "89"]);
    assert_eq!(Quoted.captures(r#"say "a \"b\"" "c""#).unwrap().body, r#"a \"b\""#);
    assert_eq!(found(regex!(r"\s+(?!\S)|\s?\S+").find_iter("a   b ")), ["a", "  ", " b", " "]);
}

#[test]
fn a_start_looks_behind_itself() {
    let price = regex!(r"(?<=€ ?)\d+");
    assert_eq!(price.find_at("€ 12", 4).unwrap().as_str(), "12");
    assert_eq!(price.erase().captures_anchored_at("€12", 3).unwrap().get_match().as_str(), "12");
    assert!(!price.is_match(&"€ 12"[3..]));
    assert_eq!(regex!("(?<=,)").split("a,b,").collect::<Vec<_>>(), ["a,", "b,", ""]);
    assert_eq!(regex!(r"(?<=\d)(?=(?:\d{3}){1,4}\b)").replace_all("1234567", ","), "1,234,567");
}

#[test]
fn a_body_counts_characters_of_any_kind() {
    let both = regex!("(?<=^.{64})x(?=.{64}$)");
    let text = |before, after| format!("{}x{}", "𝛃".repeat(before), "𝛃".repeat(after));
    assert_eq!([(64, 64), (63, 64), (64, 65)].map(|(a, b)| both.is_match(&text(a, b))), [true, false, false]);
    // Neither of these bodies has a DFA of any reasonable size.
    let hard = regex!("(?<=[ab]{30}a[ab]{0,30})-(?=[ab]{0,30}a[ab]{30})");
    assert!(hard.is_match(&format!("{0}ab-ba{0}", "b".repeat(30))));
    assert!(!hard.is_match(&format!("{0}ab-ba{1}", "b".repeat(30), "b".repeat(29))));
}

#[test]
fn a_final_look_ahead_can_have_any_length() {
    let text = format!("f{}(x) g h (", " ".repeat(1000));
    regex!(struct Call = r"(?<name>\w+)(?=\s*\()");
    assert_eq!(Call::ENGINE, Engine::Registers);
    assert_eq!(Call.captures_iter(&text).map(|call| call.name).collect::<Vec<_>>(), ["f", "h"]);
    assert_eq!(found(Call.erase().find_iter(&text)), ["f", "h"]);
    assert_eq!(found(Regex::new(Call::PATTERN).unwrap().find_iter(&text)), ["f", "h"]);
    assert_eq!(tdfa::regex_set!([r"z(?=.*y)", r"(g)(?=.*h)"]).first(&text).unwrap().1.get_match().as_str(), "g");
    // The longest match is the one that ends last, whatever its look-ahead reads.
    assert_eq!(regex!("a(?=b+c)|ab(?=b+)", posix).find("abbbc").unwrap().as_str(), "ab");
    let tagged = tdfa::tdfa!("a+1(?=a*b)");
    assert_eq!(tagged.match_prefix("aaab").unwrap().tags(), [Some(3)]);
    assert!(!tagged.is_full_match("aaab"));
}

#[test]
fn what_a_rule_looks_at_is_no_part_of_its_token() {
    #[derive(tdfa::Lexer, Debug, PartialEq)]
    #[tdfa(skip = r"[\s()]")]
    enum Token<'h> {
        #[regex(r"[a-z]+(?=\s*\()")]
        Call(&'h str),
        #[regex(r"(?<=\.)[a-z]+")]
        Field(&'h str),
        #[regex("[a-z]+")]
        Name(&'h str),
        #[regex(r"\d+(?:\.(?![.a-z])\d*)?")]
        Number(&'h str),
        #[regex(r"\.+")]
        Dots,
        #[regex(r"[a-z]+ +!")]
        Shout,
    }
    use Token::*;
    let tokens: Vec<_> = Token::lex("f  (x.y 1..2. z  !)").map(|token| token.unwrap().0).collect();
    assert_eq!(tokens, [Call("f"), Name("x"), Dots, Field("y"), Number("1"), Dots, Number("2."), Shout]);
}

#[test]
fn parse_and_pieces_and_flags() {
    #[derive(tdfa::Parse, Debug, PartialEq)]
    #[regex(r"(?!0\d)(?<value>\d+)")]
    struct Canonical {
        value: u32,
    }
    assert_eq!(
        ["10", "0", "010"].map(|text| text.parse().ok().map(|Canonical { value }| value)),
        [Some(10), Some(0), None]
    );
    assert!(regex!(r"(?i)a(?&no_b)", define(no_b = "(?!b)")).find("aB Ac").is_some_and(|found| found.start() == 3));
    assert!(!regex!("(?=(?i)a)A(?=b)").is_match("AB"));
}

#[test]
fn an_opening_is_plain_text_in_a_class_or_after_an_escape() {
    assert_eq!(found(regex!("[(?!-#]+").find_iter("a(?\"#:")), ["(?\"#"]);
    assert_eq!(found(regex!(r"\(?=[(?<=]").find_iter("(=< =:")), ["(=<"]);
    assert!(regex!("(?x)a # (?=\n(?<=a)b").is_match("ab"));
}

#[test]
fn a_branch_that_a_look_ahead_rules_out_leaves_the_others() {
    let pattern = regex!("(?:(?=c)(a)a|(a)+)b", __without(determinization));
    assert_eq!(pattern.captures("aab").map(|found| (found.get_match().range(), found.get(1))), Some((0..3, None)));
}

#[test]
fn a_body_can_have_any_length() {
    let password = regex!(r"^(?=.*\d)(?=.*[a-z]).{8,}$");
    assert_eq!(
        ["hunter22", "hunter2", "HUNTER22", "huntress"].map(|text| password.is_match(text)),
        [true, false, false, false]
    );
    let host = regex!(r"^(?=.{1,253}$)[a-zé.]+$");
    assert_eq!(
        [("a", 253), ("é", 253), ("a", 254)].map(|(letter, count)| host.is_match(&letter.repeat(count))),
        [true, true, false]
    );
    assert!(regex!("^(?!.*foo)").is_match("fo\nfoo") && !regex!("^(?!.*foo)").is_match("a foo"));
    assert_eq!(found(regex!(r"\w+\b(?!\s*\()").find_iter("f  (x) y")), ["x", "y"]);
    let text = format!("key:{}v kay: w key:x", " ".repeat(1000));
    assert_eq!(found(regex!(r"(?<=key:\s*)\w+").find_iter(&text)), ["v", "x"]);
    assert_eq!(regex!(r"(?<=key:\s*)\w+").find_at(&text, 500).unwrap().as_str(), "v");
    assert_eq!(found(regex!(r"(?<=Owner )\S+").find_iter("Owner Owner ann, Own er")), ["Owner", "ann,"]);
}

/// Testing at every position would take minutes for each.
#[test]
fn hard_text_takes_linear_time_and_a_bit_for_each_byte() {
    let text = "ab".repeat(500_000);
    macro_rules! check {
        ($text:expr, $($pattern:literal)*) => {$(
            let text: &str = $text;
            let usage = measure(|| assert!(!regex!($pattern, cache_limit = 0).is_match(text)));
            assert!(usage.peak.unsigned_abs() < text.len() / 2, "{usage:?}");
            assert!(!Regex::new($pattern).unwrap().is_match(text));
        )*};
    }
    check!(&text, "a(?=.*[yz][yz])b" "(?<=[yz].*)b" "^(?:.(?!.*zz))*!");
    check!(&"a".repeat(1_000_000), "(?>a*b|a)[cd]");
    assert_eq!(measure(|| assert!(regex!(r"\w+\b(?!\s*\()").is_match("an ordinary (line)"))).peak, 0);
}

#[test]
fn a_literal_in_a_body_is_a_filter() {
    let filter = |pattern| tdfa_core::compile(&[pattern], &Default::default()).unwrap().how_it_searches()[0].clone();
    assert!(filter(r"(?<=Owner )\S+").starts_with("a packed pair in a look-behind"));
    assert!(filter(r"(?=\w*Owner)\S+").starts_with("a packed pair"));
}

#[test]
fn what_is_refused_has_a_cure() {
    let refusals = [
        (r"a(?=(.*))", "capturing group"),
        (r"(?<n>a)\k<n>", "compare them in Rust"),
        (r"(?P<n>a)(?P=n)", "compare them in Rust"),
        (r"(a)\1", "compare them in Rust"),
        (r"(?=*)", "repetition"),
        (r"(?=a{400000})(?=b{400000})", "limit"),
        (r"\Qa+\E", "tdfa::escape"),
        (r"a(?#note)", "flag `x`"),
        (r"{a}", r"\{"),
        (r"a{b}", r"\{"),
        (r"a{", r"\{"),
    ];
    for (pattern, cure) in refusals {
        let message = Regex::new(pattern).unwrap_err().to_string();
        assert!(message.contains(cure) && message.contains('^') && message.contains("help:"), "{message}");
    }
}

#[test]
fn the_size_limit_counts_the_automata_of_bodies() {
    let refusal = |pattern: &str, limit| tdfa::RegexBuilder::new(pattern).size_limit(limit).build().err();
    for pattern in ["(?=(?:(?=(?:(?=a{250})a){250})a){250}y)a", "(?<=(?:a|aa){100})b"] {
        assert!(refusal(pattern, 2000).is_some_and(|error| error.to_string().contains("size limit")), "{pattern}");
        assert!(refusal(pattern, 16 << 20).is_none(), "{pattern}");
    }
    for pattern in [r"(?<=€ ?)\d+(?!\d|%)", "(?<!foo|bar)(?:(?!ab).)*"] {
        assert!(refusal(pattern, 2000).is_none(), "{pattern}");
    }
}

#[test]
fn a_lazy_rule_ends_in_a_look_ahead_of_any_length() {
    #[derive(tdfa::Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(r"<.*?>(?=\s*;)")]
        Tag,
    }
    assert_eq!(Token::lex("<a> <b>  ; <c>;").next(), Some(Ok((Token::Tag, 0..7))));
}
