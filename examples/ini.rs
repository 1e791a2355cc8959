//! Lexes an INI file, or a built-in sample, into tokens whose fields are already typed.

use std::io::{self, Write};
use std::net::Ipv4Addr;
use std::process::ExitCode;

#[derive(tdfa::Lexer)]
#[tdfa(skip = r"[\s\u{FEFF}]+", skip = r"[;#](?R:.*)")]
#[tdfa(define(name = r"[\w.-]+", set = r"(?<key>(?&name))[ \t]*=[ \t]*", end = r"[ \t]*(?mR:$)"))]
enum Line<'h> {
    #[regex(r#"\[(?<name>(?&name)(?: (?&name))*)(?: +"(?<label>[^"\r\n]*)")?\]"#)]
    Section { name: &'h str, label: Option<&'h str> },
    #[regex(r"(?&set)(?<value>true|false)(?&end)")]
    Flag { key: &'h str, value: bool },
    #[regex(r"(?&set)(?<host>[0-9]+(?:\.[0-9]+){3}):(?<port>[0-9]+)(?&end)")]
    Address { key: &'h str, host: Ipv4Addr, port: u16 },
    #[regex(r"(?&set)(?:(?<values>-?[0-9]+)(?:,[ \t]*|(?&end)))+(?&end)")]
    Numbers { key: &'h str, values: Vec<i64> },
    #[regex(r"(?&set)(?<value>(?R:.*\S)?)(?&end)")]
    Text { key: &'h str, value: &'h str },
}

const SAMPLE: &str = r#"; A server and its one backend.
[server]
listen = 127.0.0.1:8080
verbose = true

[backend "größe"]
retry-delays = 10, 50, 250
greeting = hello, world
"#;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let source = match &arguments[..] {
        [] => Ok(SAMPLE.into()),
        [dash] if dash == "-" => io::read_to_string(io::stdin()),
        [path] if path != "--help" && path != "-h" => std::fs::read_to_string(path),
        _ => {
            eprintln!("usage: ini [FILE | -]");
            return ExitCode::from(2);
        }
    };
    match source.and_then(|source| report(&source)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!(
                "cannot read {}: {error}",
                arguments.first().map_or("the sample".into(), |path| path.to_string_lossy())
            );
            ExitCode::FAILURE
        }
    }
}

/// Prints each line's token, and tells whether all lines had one.
fn report(source: &str) -> io::Result<bool> {
    let (mut lexer, mut out, mut clean) = (Line::lex(source), io::stdout().lock(), true);
    while let Some(item) = lexer.next() {
        match item.map(|(line, _span)| line) {
            Ok(Line::Section { name, label }) => writeln!(out, "section {name} {label:?}")?,
            Ok(Line::Flag { key, value }) => writeln!(out, "  {key}: flag {value}")?,
            Ok(Line::Address { key, host, port }) => writeln!(out, "  {key}: host {host}, port {port}")?,
            Ok(Line::Numbers { key, values }) => writeln!(out, "  {key}: numbers {values:?}")?,
            Ok(Line::Text { key, value }) => writeln!(out, "  {key}: text {value:?}")?,
            Err(error) => {
                eprintln!("line {}: {error}", source[..error.span().start].matches('\n').count() + 1);
                clean = false;
                // One error is enough for a line.
                lexer.bump(lexer.remainder().find(['\r', '\n']).unwrap_or(lexer.remainder().len()));
            }
        }
    }
    Ok(clean)
}
