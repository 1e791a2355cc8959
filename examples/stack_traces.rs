//! Pulls stack traces, which span lines, out of a log as it is written: `tail -f app.log | stack_traces`.
//!
//! With nothing piped in, it reads a built-in sample.

use std::io::{self, BufRead, IsTerminal, Read, Write};

tdfa::regex!(
    /// An exception of the JVM and its frames. It is complete once a line starts that is not indented.
    struct Trace = r"(?m)^(?<exception>[\w.$]*(?:Exception|Error))(?:: (?<message>[^\r\n]*))?\r?\n"
        r"[ \t]+at (?<origin>[^\r\n]+)(?<callers>(?:\r?\n[ \t]+[^\r\n]*)*)"
);

const SAMPLE: &str = "\
09:14:02 INFO  worker started
java.lang.IllegalStateException: queue is closed
\tat app.Queue.push(Queue.java:41)
\tat app.Worker.run(Worker.java:17)
09:14:07 INFO  retrying
java.lang.StackOverflowError
\tat app.Tree.depth(Tree.java:88)
";

fn main() -> io::Result<()> {
    let mut input = io::stdin().lock();
    if input.is_terminal() || input.fill_buf()?.is_empty() {
        eprintln!("no input, so reading the built-in sample");
        return report(SAMPLE.as_bytes());
    }
    report(input).or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

fn report(input: impl Read) -> io::Result<()> {
    let (mut stream, mut out) = (Trace.stream(input), io::stdout().lock());
    loop {
        match stream.next_match() {
            Ok(Some((offset, trace))) => {
                let (start, depth) =
                    (offset + trace.get_match().start() as u64, 1 + trace.callers.matches('\n').count());
                let message = trace.message.unwrap_or("no message");
                writeln!(out, "byte {start}: {} ({message}) at {}, depth {depth}", trace.exception, trace.origin)?;
            }
            Ok(None) => return Ok(()),
            // The stream goes on after invalid UTF-8.
            Err(error) if error.kind() == io::ErrorKind::InvalidData => eprintln!("{error}"),
            Err(error) => return Err(error),
        }
    }
}
