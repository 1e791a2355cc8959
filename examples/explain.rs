//! Prints the size of a pattern at each stage of the compiler and how it searches, or one of its automata as DOT.

use std::io::{self, Write};
use std::process::ExitCode;
use tdfa_core::{Explanation, History, Notation, Optimizations, Options};

const USAGE: &str = "usage: explain [OPTION]... [--] PATTERN
  --regex          read the pattern as `regex!` does, not as `tdfa!` does
  --bytes, --posix, --history
                   the macros' options
  --without NAME   switch an optimisation off
  --dot tnfa|tdfa  print that automaton for Graphviz";

fn main() -> ExitCode {
    match run() {
        Ok(text) => io::stdout().write_all(text.as_bytes()).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS),
        Err(message) => {
            eprintln!("{message}");
            ExitCode::from(2)
        }
    }
}

fn run() -> Result<String, String> {
    let arguments: Result<Vec<String>, _> =
        std::env::args_os().skip(1).map(|argument| argument.into_string()).collect();
    let mut arguments = arguments.map_err(|_| "the arguments must be UTF-8")?.into_iter();
    let mut options = Options { notation: Notation::Tags, ..Options::default() };
    let (mut patterns, mut dot) = (Vec::new(), None);
    while let Some(argument) = arguments.next() {
        match &*argument {
            "--regex" => options.notation = Notation::Regex,
            "--bytes" => options.bytes = true,
            "--posix" => options.posix = true,
            "--history" => options.history = History::All,
            "--dot" => dot = Some(arguments.next().ok_or(USAGE)?),
            "--without" => {
                let switches = arguments.next().and_then(|name| options.optimizations.without(&name));
                options.optimizations =
                    switches.ok_or(format!("--without takes one of: {}", Optimizations::NAMES.join(", ")))?;
            }
            "--help" | "-h" => return Ok(format!("{USAGE}\n")),
            "--" => patterns.extend(&mut arguments),
            unknown if unknown.starts_with("--") => return Err(format!("unknown option {unknown}\n{USAGE}")),
            _ => patterns.push(argument),
        }
    }
    let [pattern] = &patterns[..] else { return Err(USAGE.into()) };
    let explanation = tdfa_core::explain(pattern, &options).map_err(|error| format!("error: {error}"))?;
    match dot.as_deref() {
        None => Ok(sizes(&explanation)),
        Some("tnfa") => Ok(explanation.tnfa),
        Some("tdfa") => explanation.tdfa.map_err(|why| format!("there is no TDFA: {why}; try --dot tnfa")),
        Some(_) => Err(USAGE.into()),
    }
}

fn sizes(explanation: &Explanation) -> String {
    let mut text = String::new();
    for stage in &explanation.stages {
        let sizes: Vec<String> = stage.sizes.iter().map(|(what, count)| format!("{what} {count}")).collect();
        text += &format!("{:<16} {}\n", stage.name, sizes.join(", "));
    }
    if let Err(why) = &explanation.tdfa {
        text += &format!("{:<16} {why}\n", "stopped");
    }
    text += &format!("{:<16} {:?}: {}\n", "engine", explanation.engine, explanation.how_it_runs);
    if let Some(obstacle) = &explanation.obstacle {
        text += &format!("{:<16} a TDFA as code would need {}\n", "because", obstacle.need);
        text.extend(obstacle.part.iter().map(|part| format!("{:<16} {part}\n", "chiefly for")));
    }
    let [prefilters, fallback] = &explanation.how_it_searches;
    text.extend(prefilters.split("; ").map(|prefilter| format!("{:<16} {prefilter}\n", "prefilter")));
    text + &format!("{:<16} {fallback}\n", "fallback")
}
