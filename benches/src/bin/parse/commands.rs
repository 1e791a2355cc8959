//! Enums of commands.

use crate::contest::{Contest, nanoseconds};
use std::convert::identity;
use tdfa::Parse;
use tdfa_bench_harness::generate::Random;
use winnow::Parser;
use winnow::ascii::{alpha1, alphanumeric1, dec_int, dec_uint};
use winnow::combinator::{dispatch, empty, fail, preceded, separated_pair};
use winnow::error::EmptyError;
use winnow::token::rest;

#[derive(Parse, Clone, Debug)]
#[allow(dead_code, reason = "fields are read only through `Debug` and `black_box`")]
enum Command<'h> {
    #[regex("quit")]
    Quit,
    #[regex("pop")]
    Pop,
    #[regex(r"push (\d+)")]
    Push(#[tdfa(group = 1)] u32),
    #[regex(r"move (-?\d+),(-?\d+)")]
    Move(i32, i32),
    #[regex(r"set (\w+) (\d+)")]
    Set(&'h str, u64),
    #[regex(r"say (.*)")]
    Say(#[tdfa(group = 1)] &'h str),
}

fn by_winnow<'h>(input: &mut &'h str) -> Result<Command<'h>, EmptyError> {
    dispatch! {alpha1;
        "quit" => empty.value(Command::Quit),
        "pop" => empty.value(Command::Pop),
        "push" => preceded(' ', dec_uint).map(Command::Push),
        "move" => preceded(' ', separated_pair(dec_int, ',', dec_int)).map(|(x, y)| Command::Move(x, y)),
        "set" => preceded(' ', separated_pair(alphanumeric1, ' ', dec_uint)).map(|(key, value)| Command::Set(key, value)),
        "say" => preceded(' ', rest).map(Command::Say),
        _ => fail,
    }
    .parse_next(input)
}

pub fn six_commands() -> Contest {
    let text = |random: &Random| match random.below(6) {
        0 => "quit".to_owned(),
        1 => "pop".to_owned(),
        2 => format!("push {}", random.below(100_000)),
        3 => format!("move {},{}", random.below(400).cast_signed() - 200, random.below(400).cast_signed() - 200),
        4 => format!("set {} {}", random.word(), random.below(10_000)),
        _ => format!("say {}", random.join(1, 5, " ", || random.word())),
    };
    Contest::new("Six commands", text).with("tdfa", |text| Command::parse(text).ok(), identity).with(
        "winnow",
        |text| by_winnow.parse(text).ok(),
        identity,
    )
}

/// A contest for an enum whose commands come in fours: with a key, with a count, with both, and bare.
macro_rules! commands {
    ($($key:ident $a:literal $count:ident $b:literal $both:ident $c:literal $bare:ident $d:literal)*) => {{
        #[derive(Parse, Debug)]
        #[allow(dead_code, reason = "fields are read only through `Debug` and `black_box`")]
        enum Commands<'h> {$(
            #[regex($a r" (?<key>\w+)")]
            $key { key: &'h str },
            #[regex($b r" (?<count>\d+)")]
            $count { count: u32 },
            #[regex($c r" (?<key>\w+) (?<count>\d+)")]
            $both { key: &'h str, count: u32 },
            #[regex($d)]
            $bare,
        )*}

        let text = |random: &Random| {
            let ([key, count, both, bare], word, number) = (random.pick(&[$([$a, $b, $c, $d]),*]), random.word(), random.below(1000));
            random.pick(&[format!("{key} {word}"), format!("{count} {number}"), format!("{both} {word} {number}"), bare.to_owned()])
        };
        Contest::new("commands", text).with("tdfa", |text| Commands::parse(text).ok(), identity)
    }};
}

/// The nanoseconds for a command of each of the two enums.
pub fn four_and_forty(rounds: usize) -> [f64; 2] {
    let four = commands! { Get "get" Set "set" Del "del" Incr "incr" };
    let forty = commands! {
        Get "get" Set "set" Del "del" Incr "incr"
        Decr "decr" Append "append" Keys "keys" Scan "scan"
        Expire "expire" Persist "persist" Rename "rename" Move "move"
        Copy "copy" Dump "dump" Restore "restore" Exists "exists"
        Touch "touch" Type "type" Sort "sort" Wait "wait"
        Watch "watch" Multi "multi" Exec "exec" Discard "discard"
        Publish "publish" Subscribe "subscribe" Select "select" Flush "flush"
        Save "save" Load "load" Ping "ping" Echo "echo"
        Info "info" Config "config" Client "client" Monitor "monitor"
        Sync "sync" Debug "debug" Auth "auth" Quit "quit"
    };
    let times = nanoseconds(&mut Vec::from_iter(four.into_jobs().into_iter().chain(forty.into_jobs())), rounds);
    [times[0], times[1]]
}
