//! Lexes a small language of settings, and parses it with chumsky. It reads a file, or a built-in sample.
//!
//! The lexer has nested comments, raw strings, line numbers in its extras and an error type of its own.

use chumsky::prelude::*;
use std::fmt;
use std::process::ExitCode;
use tdfa::{LexError, Skip};

const SAMPLE: &str = r###"/* A server. /* Comments nest. */ */
name = r#"the "main" one"#;
ports = [80, 443];
motd = r"two
lines";
debug = false;
"###;

#[derive(tdfa::Lexer, Clone, Debug, PartialEq)]
#[tdfa(extras = Lines, error = Mistake, skip = r"[ \t\r\u{FEFF}]+")]
#[tdfa(skip("\n", |lex| lex.extras.passed += 1), skip(r"/\*", comment))]
enum Token<'h> {
    #[regex("[a-z_]+")]
    Name(&'h str),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Flag(bool),
    #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| Mistake::TooLarge))]
    Number(u32),
    #[regex(r#"r#*""#, raw_string)]
    Text(&'h str),
    #[regex(r"[=;,\[\]]")]
    Mark(char),
}

type Lexer<'h> = tdfa::Lexer<'h, Token<'h>>;

#[derive(Default)]
struct Lines {
    passed: usize,
}

enum Mistake {
    Stray,
    TooLarge,
    Unclosed(&'static str),
}

impl From<LexError> for Mistake {
    fn from(_: LexError) -> Self {
        Self::Stray
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stray => f.write_str("no token starts with this"),
            Self::TooLarge => write!(f, "a number can be at most {}", u32::MAX),
            Self::Unclosed(what) => write!(f, "this {what} is never closed"),
        }
    }
}

/// Takes `count` more bytes into the token, and counts their lines.
fn take(lex: &mut Lexer<'_>, count: usize) {
    lex.extras.passed += lex.remainder()[..count].matches('\n').count();
    lex.bump(count);
}

fn comment(lex: &mut Lexer<'_>) -> Result<Skip, Mistake> {
    let mut depth = 1;
    for mark in tdfa::regex!(r"/\*|\*/").find_iter(lex.remainder()) {
        depth += if mark.as_str() == "/*" { 1 } else { -1 };
        if depth == 0 {
            take(lex, mark.end());
            return Ok(Skip);
        }
    }
    Err(Mistake::Unclosed("comment"))
}

fn raw_string<'h>(lex: &mut Lexer<'h>) -> Result<&'h str, Mistake> {
    let closing = format!("\"{}", lex.slice().trim_matches(['r', '"']));
    let (text, _) = lex.remainder().split_once(&closing).ok_or(Mistake::Unclosed("string"))?;
    take(lex, text.len() + closing.len());
    Ok(text)
}

/// Each setting, with its value as text.
fn parser<'t, 'h: 't>() -> impl Parser<'t, &'t [Token<'h>], Vec<(&'h str, String)>, extra::Err<Simple<'t, Token<'h>>>> {
    let mark = |mark| just(Token::Mark(mark));
    let single = select! {
        Token::Flag(flag) => flag.to_string(),
        Token::Number(number) => number.to_string(),
        Token::Text(text) => format!("{text:?}"),
    };
    let list = single.separated_by(mark(',')).collect::<Vec<_>>().delimited_by(mark('['), mark(']'));
    let value = single.or(list.map(|items| items.join(" and ")));
    select!(Token::Name(name) => name).then_ignore(mark('=')).then(value).then_ignore(mark(';')).repeated().collect()
}

fn run() -> Result<(), String> {
    let source = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?,
        None => SAMPLE.to_owned(),
    };
    let (mut tokens, mut lines) = (Vec::new(), Vec::new());
    let mut lexer = Token::lex(&source);
    while let Some(item) = lexer.next() {
        let line = lexer.extras.passed + 1;
        tokens.push(item.map_err(|mistake| format!("line {line}, at {:?}: {mistake}", lexer.slice()))?.0);
        lines.push(line);
    }
    let settings = parser().parse(&tokens).into_result().map_err(|errors| match errors[0].found() {
        Some(token) => format!("line {}: unexpected {token:?}", lines[errors[0].span().start]),
        None => "the last setting is not finished".to_owned(),
    })?;
    settings.iter().for_each(|(name, value)| println!("{name} is {value}"));
    Ok(())
}

fn main() -> ExitCode {
    run().inspect_err(|message| eprintln!("error: {message}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
