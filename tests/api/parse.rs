//! `#[derive(Parse)]`.

use std::borrow::Cow;
use std::num::ParseIntError;
use tdfa::Parse;

#[derive(Parse, Debug, PartialEq)]
#[regex(r"(?<host>[^:]+):(?<port>\d+)")]
struct Peer<'h> {
    host: &'h str,
    port: u16,
}

#[derive(Parse, Debug, PartialEq)]
enum Command {
    #[regex("quit|q")]
    #[token("bye!", ignore(case))]
    Quit,
    #[regex(r"move (?<x>-?\d+),(?<y>-?\d+)")]
    Move { x: i8, y: i8 },
    #[regex(r"colour #(?<rgb>[0-9a-f]{6})")]
    Colour {
        #[tdfa(with = value)]
        rgb: u32,
    },
    #[regex(r"\w+ .*")]
    Other(String),
}

/// Its name is one that generated code binds elsewhere.
fn value(digits: &str) -> Result<u32, ParseIntError> {
    u32::from_str_radix(digits, 16)
}

#[test]
fn the_whole_input_must_match() {
    assert_eq!(Peer::parse("db:5432"), Ok(Peer { host: "db", port: 5432 }));
    assert_eq!(["q", "quit", "BYE!"].map(str::parse), [const { Ok(Command::Quit) }; 3]);
    assert!(["quitq", " q", "q\n", ""].iter().all(|text| Command::parse(text).is_err()));

    #[derive(Parse)]
    #[regex("(?x) (?<head> a | ab ) (?<tail> c*? ) # a comment")]
    struct Lazy(#[tdfa(group = 0, with = |text: &str| u8::try_from(text.len()))] u8);
    assert_eq!(Lazy::parse("abcc").unwrap().0, 4);
}

#[test]
fn the_first_variant_that_matches_wins() {
    assert_eq!("move 3,-4".parse(), Ok(Command::Move { x: 3, y: -4 }));
    assert_eq!("move on".parse(), Ok(Command::Other("move on".into())));
    assert_eq!("colour #00ff00".parse(), Ok(Command::Colour { rgb: 0xFF00 }));
    let error = Command::parse("move 3,400").unwrap_err();
    assert_eq!((error.field(), error.span()), (Some("y"), 7..10));
    assert_eq!(error.to_string(), "the text at 7..10 is no valid value for `Command::Move.y`");
}

#[test]
fn a_mismatch_is_placed_near_its_cause() {
    let place = |text| Peer::parse(text).map_err(|error| (error.field(), error.span())).unwrap_err();
    assert_eq!(["db:54é2", "db", ":1"].map(place), [(None, 5..7), (None, 2..2), (None, 0..1)]);
    let error: Box<dyn std::error::Error> = Peer::parse("db:x").unwrap_err().into();
    assert_eq!(error.to_string(), "the text stops matching `Peer` near byte 3");

    #[derive(Parse, Debug)]
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    struct Date;
    assert_eq!(Date::parse("2026-12/19").unwrap_err().span(), 7..8);

    #[derive(Parse, Debug)]
    #[regex(r"\w+ \d+ \w+")]
    #[tdfa(__without(determinization))]
    struct Backtracking;
    assert_eq!(Backtracking::parse("ab 12x cd").unwrap_err().span(), 5..6);
}

#[test]
fn types_nest_and_may_be_generic() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<name>\w+)(?:\*(?<times>\d+))?:(?: (?<steps>[^;]+);)*")]
    struct Script<'h, Step, Count = u8> {
        name: Cow<'h, str>,
        times: Option<Count>,
        steps: Vec<Step>,
    }
    let script = Script::<Command>::parse("demo: move 1,2; q;").unwrap();
    assert!(matches!(script.name, Cow::Borrowed("demo")));
    assert_eq!((script.times, script.steps), (None, vec![Command::Move { x: 1, y: 2 }, Command::Quit]));
    let error = Script::<Command>::parse("demo*2: q; x;").unwrap_err();
    assert_eq!((error.field(), error.span()), (Some("steps"), 11..12));
}

#[test]
fn with_gives_an_item_or_the_whole_field() {
    fn pairs(digits: &str) -> Result<Vec<u32>, ParseIntError> {
        (0..digits.len()).step_by(2).map(|at| value(&digits[at..at + 2])).collect()
    }
    fn unless_dash(text: &str) -> Result<Option<&str>, ()> {
        Ok(Some(text).filter(|text| *text != "-"))
    }
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?<each>\w\w)+ (?<all>(?:\w\w)+) (?<user>\S+)(?: (?<mask>\w+))?(?<note>.*)")]
    struct Row<'h> {
        #[tdfa(with = value)]
        each: Vec<u32>,
        #[tdfa(with = pairs)]
        all: Vec<u32>,
        #[tdfa(with = unless_dash)]
        user: Option<&'h str>,
        #[tdfa(with = value)]
        mask: Option<u32>,
        note: Cow<'static, str>,
    }
    let row = Row { each: vec![1, 255], all: vec![16, 2], user: None, mask: Some(15), note: "!".into() };
    assert_eq!(Row::parse("01ff 1002 - f!"), Ok(row));
    assert_eq!(Row::parse("01 02 ann z").unwrap_err().field(), Some("mask"));
}

#[test]
fn bytes_need_not_be_text() {
    #[derive(Parse, Debug, PartialEq)]
    #[tdfa(bytes)]
    #[regex(r"(?s-u)(?<length>[0-9]+):(?<body>.*)")]
    struct Frame<'h> {
        length: u8,
        body: &'h [u8],
    }
    assert_eq!(Frame::parse(b"1:\xFF"), Ok(Frame { length: 1, body: b"\xFF" }));
}

#[test]
fn a_generic_type_may_hold_itself() {
    #[derive(Parse, Debug, PartialEq)]
    enum Tree<X> {
        #[regex(r"\[(?<inner>.*)\]")]
        List { inner: Vec<Tree<X>> },
        #[regex(r"\d+")]
        Leaf(X),
    }
    assert_eq!(Tree::parse("[7]"), Ok(Tree::List { inner: vec![Tree::Leaf(7_u8)] }));
}

#[test]
#[deny(deprecated)]
fn a_warning_is_silenced_where_it_points() {
    #[derive(Parse, Debug, PartialEq)]
    enum Line {
        #[regex(r"\w+")]
        Word,
        #[allow(deprecated)]
        #[token("quit")]
        Quit,
        #[regex(r":(?<prot>\d+)")]
        Address {
            #[allow(deprecated)]
            #[tdfa(default)]
            port: u16,
        },
    }
    assert_eq!((Line::parse("quit"), Line::parse(":80")), (Ok(Line::Word), Ok(Line::Address { port: 0 })));
}
