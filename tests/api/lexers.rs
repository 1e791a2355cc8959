//! `#[derive(Lexer)]`: fields, errors, and driving a lexer by hand.

use std::ops::Range;

use tdfa::{Lex, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[tdfa(skip = r"[ \t\n]+", skip = "//[^\n]*")]
enum Token<'h> {
    #[token("let")]
    Let,
    #[token("(")]
    #[token("[")]
    #[regex(r"\{+")]
    Open,
    #[token("\"")]
    Quote,
    #[regex(r"[a-z]+")]
    Name(&'h str),
    #[regex(r"(?<whole>[0-9]+)(?:\.(?<part>[0-9]+))?")]
    Number { whole: u32, part: Option<&'h str> },
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
}

/// Each token, or the span of an error.
fn items<'h, T: Lex<'h>>(lexer: tdfa::Lexer<'h, T>) -> Vec<Result<T, Range<usize>>> {
    lexer.map(|item| item.map(|(token, _)| token).map_err(|error| error.span())).collect()
}

#[test]
fn tokens_come_with_spans_and_fields() {
    let tokens: Result<Vec<_>, _> = Token::lex("let x 3.14 // end").collect();
    let number = Token::Number { whole: 3, part: Some("14") };
    assert_eq!(tokens.unwrap(), [(Token::Let, 0..3), (Token::Name("x"), 4..5), (number, 6..10)]);
    assert_eq!(Token::lex("").count() + Token::lex(" \n").count(), 0);
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_variant() {
    assert_eq!(items(Token::lex("letter let le")), [Token::Name("letter"), Token::Let, Token::Name("le")].map(Ok));
}

#[test]
fn fallback_restores_the_position_and_the_fields() {
    let three = Token::Number { whole: 3, part: None };
    assert_eq!(items(Token::lex("3.x")), [Ok(three), Err(1..2), Ok(Token::Name("x"))]);
}

#[test]
fn a_variant_may_have_several_patterns() {
    assert_eq!(items(Token::lex("([{{")), [Token::Open, Token::Open, Token::Open].map(Ok));
}

#[test]
fn a_lazy_rule_ends_at_its_first_terminator() {
    assert_eq!(items(Token::lex("/*a*/b/*\n*/")), [Token::Comment, Token::Name("b"), Token::Comment].map(Ok));
}

#[test]
fn lexing_goes_on_after_an_error() {
    assert_eq!(items(Token::lex("é☃a")), [Err(0..2), Err(2..5), Ok(Token::Name("a"))]);
    assert_eq!(items(Token::lex("99999999999.5 a")), [Err(0..13), Ok(Token::Name("a"))]);
    let error: Box<dyn std::error::Error> = Token::lex("ab ?").find_map(Result::err).unwrap().into();
    assert!(error.to_string().contains('3'), "{error}");
}

#[test]
fn fields_are_converted() {
    #[derive(Lexer, Debug, PartialEq)]
    #[tdfa(skip = " ", define(digits = "[0-9]+", octet = "(?&digits)"))]
    enum Value {
        #[regex(r"(?&octet)(?:\.(?&octet)){3}")]
        Address(std::net::Ipv4Addr),
        #[regex(r"(?<type>[a-z]+)(?::(?<size>(?&digits)))?")]
        Typed { r#type: String, size: Option<u8> },
        #[regex(r"<(?:(?<items>(?&digits)),?)*>")]
        List { items: Vec<u8> },
        #[regex(r"#(?<low>.)(?<high>.)")]
        #[regex(r"@(?<high>.)(?<low>.)")]
        Pair { low: char, high: char },
    }
    let typed = |size| Ok(Value::Typed { r#type: "int".into(), size });
    let list = |items: &[u8]| Ok(Value::List { items: items.into() });
    let pair = || Ok(Value::Pair { low: 'a', high: 'é' });
    assert_eq!(items(Value::lex("10.0.0.1 1.1.1.256")), [Ok(Value::Address([10, 0, 0, 1].into())), Err(9..18)]);
    assert_eq!(items(Value::lex("int int:8 int:300")), [typed(None), typed(Some(8)), Err(10..17)]);
    assert_eq!(items(Value::lex("<1,22><><1,256><3>")), [list(&[1, 22]), list(&[]), Err(8..15), list(&[3])]);
    assert_eq!(items(Value::lex("#aé@éa")), [pair(), pair()]);
}

#[test]
fn bytes_need_not_be_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[tdfa(bytes)]
    enum Frame<'h> {
        #[regex(r"(?s-u)\xFF(?<length>[0-9]+):(?<body>[^;]*);")]
        Data { length: u8, body: &'h [u8] },
    }
    let data = Frame::Data { length: 2, body: b"\x80\0" };
    assert_eq!(items(Frame::lex(b"\xFE\xFF2:\x80\0;")), [Err(0..1), Ok(data)]);
}

#[test]
fn a_skip_rule_loses_a_tie() {
    #[derive(Lexer, Debug, PartialEq)]
    #[tdfa(skip = r"\s")]
    enum Layout {
        #[token("\n")]
        Newline,
    }
    assert_eq!(items(Layout::lex(" \n\t")), [Ok(Layout::Newline)]);
}

#[test]
fn a_lexer_can_be_advanced_by_hand_and_change_its_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Quoted<'h> {
        #[regex(r#"[^"]+"#)]
        Text(&'h str),
        #[token("\"")]
        End,
    }
    let mut outer = Token::lex("\"let 1\" ??let");
    assert_eq!(outer.next().unwrap().unwrap(), (Token::Quote, 0..1));
    let mut inner = outer.morph::<Quoted>();
    assert_eq!(inner.next().unwrap().unwrap(), (Quoted::Text("let 1"), 1..6));
    assert_eq!(inner.next().unwrap().unwrap(), (Quoted::End, 6..7));
    let mut outer = inner.morph::<Token>();
    assert_eq!((outer.position(), outer.remainder()), (7, " ??let"));
    outer.bump(3);
    assert_eq!(outer.next().unwrap().unwrap(), (Token::Let, 10..13));
    assert!(outer.next().is_none() && outer.next().is_none());
    assert_eq!((outer.position(), outer.remainder()), (13, ""));
}

#[test]
fn advancing_into_a_character_or_past_the_end_panics() {
    for step in [1, 3, usize::MAX] {
        assert!(std::panic::catch_unwind(|| Token::lex("é").bump(step)).is_err(), "{step}");
    }
}

#[test]
fn ascii_case_folds_no_other_letters() {
    #[derive(tdfa::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("select", ignore(ascii_case))]
        Select,
        #[token("ké", ignore(ascii_case))]
        Mixed,
        #[regex(r"#[j-lé][^a]\w(?-i:x)", ignore(ascii_case))]
        Classes,
        #[token("ask", ignore(case))]
        Ask,
    }
    let is_token = |text: &str| matches!(Token::lex(text).next(), Some(Ok((_, span))) if span.end == text.len());
    assert_eq!(["SeLecT", "Ké", "#KÉяx", "#ébax", "aſK"].map(is_token), [true; 5]);
    assert_eq!(["ſelect", "KÉ", "\u{212A}é", "#\u{212A}bax", "#Ébax", "#kAax", "#kbaX"].map(is_token), [false; 7]);
}

#[test]
fn the_engine_has_a_name_beside_a_variant_of_that_name() {
    #[derive(tdfa::Lexer, Debug, PartialEq)]
    #[tdfa(like_logos, skip = " ")]
    #[allow(clippy::upper_case_acronyms)]
    enum Token {
        #[token("engine", |lex| lex.remainder().is_empty())]
        ENGINE,
    }
    #[derive(tdfa::Lexer)]
    #[tdfa(extras = u8)]
    enum Counted {
        #[token("a")]
        A,
    }
    fn of_any<'h, T: tdfa::Lex<'h>>() -> tdfa::Engine {
        T::ENGINE
    }
    let like_logos = tdfa::like_logos::Lexer::<Token>::ENGINE;
    let engines = [<Token as tdfa::Lex>::ENGINE, of_any::<Token>(), like_logos, tdfa::Lexer::<Counted>::ENGINE];
    assert_eq!(engines, [tdfa::Engine::Registers; 4]);
    let items: Vec<_> = tdfa::Lexer::<Token>::new("engine engine").map(|item| item.map_err(|e| e.span())).collect();
    assert_eq!(items, [Err(0..6), Ok((Token::ENGINE, 7..13))]);
}
