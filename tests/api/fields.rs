//! What fills the fields of both derives: options, shared names, types that borrow, and lists.

use crate::allocations::measure;
use std::cell::Cell;
use std::str::FromStr;
use tdfa::{Lexer, Parse};
use tdfa_oracle::rng::Rng;

#[derive(Parse, Lexer, Debug, PartialEq)]
enum Op {
    #[regex(r"push (\d+)")]
    Push(#[tdfa(group = 1)] u32),
    #[regex(r"fill #(?<rgb>[0-9a-f]{6})")]
    Fill {
        #[tdfa(radix = 16)]
        rgb: u32,
        #[tdfa(default)]
        seen: bool,
    },
    #[regex(r"sum (?<n>\d+)(?:,(?<n>\d+))*")]
    Sum { n: Vec<u32> },
    #[regex(r"last (?<n>\d+)(?:,(?<n>\d+))*")]
    Last { n: u32 },
    #[regex(r"wait(?: (?<seconds>\d+)s| for (?<seconds>\d+))?")]
    Wait {
        #[tdfa(default)]
        seconds: u8,
    },
}

#[test]
fn both_derives_take_options_and_shared_names() {
    let cases = [
        ("push 7", Op::Push(7)),
        ("fill #00ff01", Op::Fill { rgb: 0xFF01, seen: false }),
        ("sum 1", Op::Sum { n: vec![1] }),
        ("sum 3,20,100", Op::Sum { n: vec![3, 20, 100] }),
        ("last 1", Op::Last { n: 1 }),
        ("last 1,2,3", Op::Last { n: 3 }),
        ("wait", Op::Wait { seconds: 0 }),
        ("wait 5s", Op::Wait { seconds: 5 }),
        ("wait for 6", Op::Wait { seconds: 6 }),
    ];
    for (text, op) in cases {
        assert_eq!(Op::parse(text).as_ref(), Ok(&op));
        assert_eq!(Op::lex(text).next(), Some(Ok((op, 0..text.len()))));
    }
}

#[test]
fn types_that_borrow_nest_and_may_have_other_names() {
    type Text<'h> = &'h str;

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<name>[^:]+): (?<value>.*)")]
    struct Header<'h> {
        name: &'h str,
        value: Text<'h>,
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?:(?<headers>.+)\n)*")]
    struct Head<'h> {
        headers: Vec<Header<'h>>,
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Line<'h> {
        #[regex(".+")]
        Header(Header<'h>),
    }
    let headers = vec![Header { name: "a", value: "1" }, Header { name: "b", value: "" }];
    assert_eq!(Line::lex("a: 1").next(), Some(Ok((Line::Header(Header { name: "a", value: "1" }), 0..4))));
    assert_eq!(Head::parse("a: 1\nb: \n"), Ok(Head { headers }));
    let error = Head::parse("a: 1\nb\n").unwrap_err();
    assert_eq!((error.field(), error.span()), (Some("headers"), 5..6));
}

#[test]
fn a_conversion_goes_by_the_type_and_not_by_its_name() {
    #[allow(non_camel_case_types)]
    #[derive(Debug, PartialEq)]
    struct u16(usize);
    impl FromStr for u16 {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            Ok(Self(text.chars().count()))
        }
    }
    type Byte = u8;

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(\d+) (\d+)")]
    struct Pair(u16, #[tdfa(radix = 16)] Byte);
    assert_eq!(Pair::parse("999999 10"), Ok(Pair(u16(6), 16)));
    assert_eq!(Pair::parse("1٢3 10"), Ok(Pair(u16(3), 16)));
}

#[test]
fn rare_characters_match_as_any_others() {
    #[derive(Parse, Debug, PartialEq)]
    enum Entry<'h> {
        #[regex(r"(\d{4})-(\d\d)\s(?i:ok)")]
        Date(&'h str, &'h str),
        #[regex(r"(\d*)-(.*)")]
        Other(&'h str, &'h str),
    }
    assert_eq!(Entry::parse("2026-12 OK"), Ok(Entry::Date("2026", "12")));
    assert_eq!(Entry::parse("20٢6-1２\u{a0}o\u{212a}"), Ok(Entry::Date("20٢6", "1２")));
    assert_eq!(Entry::parse("20٢6-1é ok"), Ok(Entry::Other("20٢6", "1é ok")));
    assert_eq!(["20é6-", "2٠٢é-"].map(|text| Entry::parse(text).unwrap_err().span()), [2..4, 5..7]);
}

/// Each list beside the history of the same pattern, which the simulation of its TNFA keeps.
#[test]
fn lists_are_the_histories_of_their_groups() {
    macro_rules! check {
        ($($pattern:literal)*) => {$({
            #[derive(Parse)]
            #[regex($pattern)]
            struct Lists<'h>(Vec<&'h str>, Vec<&'h str>);
            let (rng, reference) = (&mut Rng::new(3), tdfa::regex!("^(?:" $pattern ")$", history, engine = nfa));
            let mut matches = 0;
            for round in 0..3000 {
                let length = rng.below(if round % 10 == 0 { 200 } else { 12 });
                let text: String = (0..length).map(|_| rng.pick(&['a', 'a', 'b', ','])).collect();
                let expected = reference.captures(&text).map(|found| [1, 2].map(|group| Vec::from_iter(found.history(group).map(|item| item.as_str()))));
                assert_eq!(Lists::parse(&text).ok().map(|lists| [lists.0, lists.1]), expected, "{} on {text}", $pattern);
                matches += usize::from(expected.is_some());
            }
            assert!(matches > 300, "{}", $pattern);
        })*};
    }
    check!("(?:([ab]*),)*([ab]*)" "(?:(a)|(b)|,)*" "(?:(ab|a)|(ba?)|,)*(?:a,)?" "([ab,])*([ab,]{2})+" "(?:(a+)b|([ab,]))*");
}

#[test]
fn a_list_is_allocated_once_and_only_for_a_match() {
    thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });
    fn counted(text: &str) -> Result<usize, ()> {
        CALLS.set(CALLS.get() + 1);
        Ok(text.len())
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?:(\w+),)*\w+,\.")]
    struct Lengths(#[tdfa(group = 1, with = counted)] Vec<usize>);

    assert_eq!(measure(|| assert!(["", "!", "a,bc,d,!"].iter().all(|text| Lengths::parse(text).is_err()))).calls, 0);
    assert_eq!(CALLS.get(), 0);
    assert_eq!(measure(|| assert_eq!(Lengths::parse("a,bc,def,.").unwrap().0, [1, 2])).calls, 1);
    assert_eq!(CALLS.get(), 2);
}

#[test]
fn rules_too_large_to_match_at_once_keep_their_order() {
    #[derive(Parse, Debug, PartialEq)]
    enum Tail<'h> {
        #[regex(r"(\d)x")]
        Short(#[tdfa(group = 1)] &'h str),
        #[regex(r".*a.{12}")]
        Thirteenth,
        #[regex(r".*b.{11}")]
        Twelfth,
        #[regex(r"\d.*")]
        Rest,
    }
    let parsed = ["٣x", "ab23456789012", "cb23456789012", "٣xx", "x"].map(|text| Tail::parse(text).ok());
    assert_eq!(parsed, [Some(Tail::Short("٣")), Some(Tail::Thirteenth), Some(Tail::Twelfth), Some(Tail::Rest), None]);
}
