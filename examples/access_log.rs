//! Prints the fields of an access log in the common or combined format, with tabs between.
//!
//! Give it a file, `-` or a pipe for standard input, or nothing for a built-in sample. It may be UTF-8 or UTF-16.

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal, Read, Write};
use std::process::ExitCode;

tdfa::tdfa!(
    /// One line of the log. With `bytes` and `(?-u)`, a field may hold invalid UTF-8.
    struct Entry = r"(?-u)(?<client>\S+) \S+ (?<user>\S+) \[(?<time>[^\]]+)\] "
        r#""(?<request>(?&quoted))" (?<status>\d{3}) (?<size>\d+|-)"#
        r#"(?: "(?<referrer>(?&quoted))" "(?<agent>(?&quoted))")?\s*"#,
    bytes,
    define(quoted = r#"(?:[^"\\]|\\.)*"#),
);

const SAMPLE: &str = r#"192.0.2.7 - - [09/Mar/2025:06:25:22 +0000] "GET /index.html HTTP/1.1" 200 5120 "-" "curl/8.5.0"
198.51.100.23 - deploy [09/Mar/2025:06:25:24 +0000] "POST /api/jobs HTTP/1.1" 201 87 "https://app.example/" "Mozilla/5.0"
this line is not a request
2001:db8::5 - - [09/Mar/2025:06:25:31 +0000] "GET /missing HTTP/2.0" 404 -
"#;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (name, result) = match &arguments[..] {
        [] if io::stdin().is_terminal() || io::stdin().lock().fill_buf().is_ok_and(<[u8]>::is_empty) => {
            eprintln!("no input, so reading the built-in sample");
            ("the sample".into(), report(SAMPLE.as_bytes()))
        }
        [] => ("standard input".into(), report(io::stdin())),
        [dash] if dash == "-" => ("standard input".into(), report(io::stdin())),
        [path] if path != "--help" && path != "-h" => (path.to_string_lossy(), File::open(path).and_then(report)),
        _ => {
            eprintln!("usage: access_log [FILE | -]");
            return ExitCode::from(2);
        }
    };
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("cannot read {name}: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// Decodes UTF-16, as Windows tools save logs, and passes any other bytes through.
fn decoded(mut input: impl Read) -> io::Result<impl Read> {
    let mut start = Vec::new();
    input.by_ref().take(4).read_to_end(&mut start)?;
    // Without a byte-order mark, which the decoder finds itself, the zeros in ASCII text tell.
    let encoding = match start[..] {
        [1..=255, 0, _, 0] => Some(UTF_16LE),
        [0, 1..=255, 0, _] => Some(UTF_16BE),
        _ => None,
    };
    let mut decoder = DecodeReaderBytesBuilder::new();
    Ok(decoder.encoding(encoding).bom_override(true).utf8_passthru(true).build(io::Cursor::new(start).chain(input)))
}

fn report(input: impl Read) -> io::Result<()> {
    let (mut input, mut out) = (BufReader::new(decoded(input)?), BufWriter::new(io::stdout().lock()));
    let (mut buffer, mut matched, mut unmatched) = (Vec::new(), 0u64, 0u64);
    writeln!(out, "client\tuser\ttime\trequest\tstatus\tsize\treferrer\tagent")?;
    while input.read_until(b'\n', &mut buffer)? > 0 {
        // Logs that were joined together can have a byte-order mark on any line.
        let line = buffer.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&buffer).trim_ascii_start();
        if let Some(entry) = Entry.match_full(line) {
            let (referrer, agent) = (entry.referrer.unwrap_or(b"-"), entry.agent.unwrap_or(b"-"));
            let fields =
                [entry.client, entry.user, entry.time, entry.request, entry.status, entry.size, referrer, agent];
            writeln!(out, "{}", fields.map(printable).join("\t"))?;
            matched += 1;
        } else {
            unmatched += 1;
        }
        buffer.clear();
    }
    out.flush()?;
    eprintln!("{matched} matched, {unmatched} did not match");
    Ok(())
}

/// Escapes invalid UTF-8, and the control characters that would break the columns.
fn printable(field: &[u8]) -> String {
    let mut text = String::new();
    for chunk in field.utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_control() { text.extend(c.escape_default()) } else { text.push(c) }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}
