//! Masks secrets in a pipe, and passes all else on as soon as it is read.
//!
//! ```sh
//! tail -f app.log | cargo run --example mask
//! ```

use std::io::{self, BufWriter, ErrorKind};
use std::process::ExitCode;

// On bytes, so that a line which is not UTF-8 is masked like any other.
tdfa::regex!(
    struct Secret = r"(?x-u)
        (?<label> \b (?i: password | passwd | secret | token | api[_-]?key ) [=:] [\x20\t]* | \b Bearer \x20 ) [^\s&;,]+
      | -----BEGIN \x20 [A-Z\x20]* PRIVATE \x20 KEY----- (?s: .*? ) (?: -----END \x20 [A-Z\x20]* KEY----- | \z )",
    bytes,
);

fn main() -> ExitCode {
    let output = BufWriter::new(io::stdout().lock());
    match Secret.stream(io::stdin().lock()).replace_all_to(output, b"${label}***") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("mask: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
