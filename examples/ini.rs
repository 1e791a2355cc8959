//! Lexes an INI file, or a built-in sample, into tokens whose fields are already typed.

use std::net::Ipv4Addr;
use std::process::ExitCode;

#[derive(tdfa::Lexer)]
#[tdfa(skip = r"[\s\u{FEFF}]+", skip = r"[;#].*")]
#[tdfa(define(name = r"[\w.-]+", set = r"(?<key>(?&name))[ \t]*=[ \t]*", end = r"[ \t\r]*(?m:$)"))]
enum Line<'h> {
    #[regex(r#"\[(?<name>(?&name))(?: +"(?<label>[^"\n]*)")?\](?&end)"#)]
    Section { name: &'h str, label: Option<&'h str> },
    #[regex(r"(?&set)(?<value>true|false)(?&end)")]
    Flag { key: &'h str, value: bool },
    #[regex(r"(?&set)(?<host>[0-9]+(?:\.[0-9]+){3}):(?<port>[0-9]+)(?&end)")]
    Address { key: &'h str, host: Ipv4Addr, port: u16 },
    #[regex(r"(?&set)(?:(?<values>-?[0-9]+)(?:,[ \t]*|(?&end)))+(?&end)")]
    Numbers { key: &'h str, values: Vec<i64> },
    #[regex(r"(?&set)(?<value>(?:.*\S)?)(?&end)")]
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
    let source = match std::env::args_os().nth(1).map_or(Ok(SAMPLE.into()), std::fs::read_to_string) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("cannot read the file as UTF-8 text: {error}");
            return ExitCode::FAILURE;
        }
    };
    let (mut lexer, mut status) = (Line::lex(&source), ExitCode::SUCCESS);
    while let Some(item) = lexer.next() {
        match item.map(|(line, _span)| line) {
            Ok(Line::Section { name, label }) => println!("section {name} {label:?}"),
            Ok(Line::Flag { key, value }) => println!("  {key}: flag {value}"),
            Ok(Line::Address { key, host, port }) => println!("  {key}: host {host}, port {port}"),
            Ok(Line::Numbers { key, values }) => println!("  {key}: numbers {values:?}"),
            Ok(Line::Text { key, value }) => println!("  {key}: text {value:?}"),
            Err(error) => {
                eprintln!("line {}: {error}", source[..error.span().start].matches('\n').count() + 1);
                status = ExitCode::FAILURE;
                // One error is enough for a line.
                lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
            }
        }
    }
    status
}
