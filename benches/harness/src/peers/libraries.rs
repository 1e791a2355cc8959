//! The peers that are Rust crates.

use super::syntax;
use crate::workload::{Matcher, Mode, Rows, Workload};

/// The `regex` crate, with capture locations that are allocated once.
pub fn regex(workload: &Workload) -> Matcher {
    let regex = regex::Regex::new(workload.pattern).expect("a workload's pattern is valid");
    let mut locations = regex.capture_locations();
    matcher(workload, move |text, at, rows| {
        let end = regex.captures_read_at(&mut locations, text, at)?.end();
        rows.push(|group| locations.get(group));
        Some(end)
    })
}

/// PCRE2 with its JIT. It works on bytes, which is faster, unless the pattern needs Unicode.
pub fn pcre2(workload: &Workload) -> Result<Matcher, String> {
    let unicode = syntax::needs_decoding(&syntax::parse(workload.pattern));
    let regex = pcre2::bytes::RegexBuilder::new()
        .jit(true)
        .utf(unicode)
        .ucp(unicode)
        .build(workload.pattern)
        .map_err(|error| error.to_string())?;
    let mut locations = regex.capture_locations();
    Ok(matcher(workload, move |text, at, rows| {
        let found = regex.captures_read_at(&mut locations, text.as_bytes(), at);
        let end = found.expect("PCRE2 stays within its limits")?.end();
        rows.push(|group| locations.get(group));
        Some(end)
    }))
}

/// The loop around `next`, which records the first match from an offset and returns its end.
fn matcher(
    workload: &Workload,
    mut next: impl FnMut(&str, usize, &mut Rows<'_>) -> Option<usize> + 'static,
) -> Matcher {
    let Workload { mode, groups, .. } = *workload;
    Box::new(move |input, cells| {
        let mut rows = Rows::new(cells, groups);
        match mode {
            Mode::Lines => {
                for line in input.lines() {
                    next(line, 0, &mut rows);
                }
            }
            Mode::Search => {
                let mut at = 0;
                while let Some(end) = next(input.text(), at, &mut rows) {
                    assert!(end > at, "a search workload must not match the empty string");
                    at = end;
                }
            }
        }
        rows.count
    })
}
