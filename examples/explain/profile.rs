//! Runs a pattern on a file by each of its routes, and tells where the work goes.

use tdfa::__private::{Call, Interpreter, tallied_search};
use tdfa_core::Options;

/// The kinds of work, in the order of the runtime's `Spent`.
const KINDS: [&str; 6] = ["scanning", "false hits", "starts", "failures", "matches", "DFA"];

/// A table with a row for the search as it learns, and one for each route when it is kept to that.
pub fn table(pattern: &str, options: &Options, text: &[u8], by_line: bool) -> Result<String, String> {
    let interpreter = Interpreter::new(&[pattern], options).map_err(|error| format!("error: {error}"))?;
    let haystacks: Vec<&[u8]> = if by_line { text.split(|&byte| byte == b'\n').collect() } else { vec![text] };
    let (matches, learning) = run(&interpreter, &haystacks);
    let mut table = format!("\n{matches} matches in {} bytes.", text.len());
    let Some(search) = interpreter.outline().program.search else {
        return Ok(table + " There is no search: one pass at the start decides.\n");
    };
    let row = |work: [usize; 6], label: &str| {
        let cells = [work.iter().sum()].into_iter().chain(work);
        cells.map(|work| format!("{:>11.2}", work as f64 / text.len().max(1) as f64)).collect::<String>()
            + "  "
            + label
            + "\n"
    };
    table += " Work for each byte, in units of one to two cycles, with the matcher as tables:\n\n";
    table += &(["all"].iter().chain(&KINDS).map(|kind| format!("{kind:>11}")).collect::<String>() + "  route\n");
    table += &row(learning, "any, as it learns");
    let learnt = search.best_route();
    for index in 0..search.starts.routes.len() {
        let filter_of = |index| Some(search.starts.route(index)).map(|route| (route.filter(), route.point()));
        let filter =
            &interpreter.filters()[(0..index).find(|&first| filter_of(first) == filter_of(index)).unwrap_or(index)];
        search.pin(Some(index));
        let then = if search.starts.route(index).locates() { "the fallback" } else { "attempts" };
        let mark = if index == learnt { " (settled on)" } else { "" };
        table += &row(run(&interpreter, &haystacks).1, &format!("{filter}; then {then}{mark}"));
    }
    Ok(table)
}

/// The number of matches, and the work of finding their bounds.
fn run(interpreter: &Interpreter, haystacks: &[&[u8]]) -> (usize, [usize; 6]) {
    let (program, mut matches, mut work) = (interpreter.outline().program, 0, [0; 6]);
    for haystack in haystacks {
        let (mut at, mut last_end) = (0, None);
        loop {
            let span = tallied_search(program, haystack, at, &mut Call::for_span(), &mut work);
            if !span.has_matched() {
                break;
            }
            // An empty match that touches the one before does not count.
            matches += usize::from(last_end.replace(span.end) != Some(span.end));
            at = span.end + usize::from(span.start == span.end);
        }
    }
    (matches, work)
}
