//! Prints each match of a pattern given at run time, with its groups.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::ExitCode;
use tdfa::dynamic::{Regex, RegexBuilder};

const USAGE: &str = "usage: grep [--posix] [--] PATTERN [FILE]...\nFlags go in the pattern, as in (?i).";

/// Exits as `grep` does: 0 after a match, 1 after none, 2 after an error.
fn main() -> ExitCode {
    let mut arguments = std::env::args_os().skip(1).peekable();
    let posix = arguments.next_if(|argument| argument == "--posix").is_some();
    let takes_any_pattern = arguments.next_if(|argument| argument == "--").is_some();
    let pattern = arguments.next().and_then(|pattern| pattern.into_string().ok());
    let Some(pattern) = pattern.filter(|pattern| takes_any_pattern || !pattern.starts_with('-')) else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    let regex = match RegexBuilder::new(&pattern).posix(posix).build() {
        Ok(regex) => regex,
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::from(2);
        }
    };

    let paths: Vec<_> = if arguments.peek().is_some() { arguments.collect() } else { vec!["-".into()] };
    let (mut found, mut failed) = (false, false);
    for path in &paths {
        let label = if paths.len() > 1 { format!("{}:", path.display()) } else { String::new() };
        let result = match path.to_str() {
            Some("-") => search(&regex, &label, io::stdin()),
            _ => File::open(path).and_then(|file| search(&regex, &label, file)),
        };
        match result {
            Ok(any) => found |= any,
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Err(error) => {
                eprintln!("cannot read {}: {error}", path.display());
                failed = true;
            }
        }
    }
    ExitCode::from(if failed { 2 } else { u8::from(!found) })
}

fn search(regex: &Regex, label: &str, input: impl Read) -> io::Result<bool> {
    let (mut out, mut found) = (io::stdout().lock(), false);
    for (line, number) in BufReader::new(input).split(b'\n').zip(1u64..) {
        let line = line?;
        if number == 1 && matches!(line[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
            return Err(io::Error::other("it is UTF-16; convert it first, as with `iconv -f UTF-16 -t UTF-8`"));
        }
        let line = String::from_utf8_lossy(line.strip_suffix(b"\r").unwrap_or(&line));
        for captures in regex.captures_iter(line.strip_prefix('\u{FEFF}').unwrap_or(&line)) {
            write!(out, "{label}{number}: {:?}", &captures[0])?;
            for (index, (name, group)) in regex.capture_names().zip(captures.iter()).enumerate().skip(1) {
                if let Some(group) = group {
                    write!(out, " {}={:?}", name.map_or_else(|| index.to_string(), String::from), group.as_str())?;
                }
            }
            writeln!(out)?;
            found = true;
        }
    }
    Ok(found)
}
