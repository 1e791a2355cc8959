//! The texts that every pattern of the survey searches.

use crate::collection::haystack::SOURCE;
use crate::generate;
use crate::input::shared_file;

/// Long enough to time, and short enough for thousands of cases in a minute.
pub(super) const BYTES: usize = 100_000;
/// Unrelated short values, which nobody would search as one text.
pub(super) const VALUES: &str = "values";
pub(super) const NAMES: [&str; 6] = ["en", "ru", "zh", "source", "logs", VALUES];

/// The text of one of [`NAMES`].
pub(super) fn load(name: &str) -> String {
    let text = match name {
        "source" => SOURCE.clone(),
        "logs" => mixture(&["apache.txt", "syslog", "service-log", "query-log"]),
        VALUES => shared_file("request-values.txt")
            .unwrap_or_else(|| mixture(&["uri.txt", "email.txt", "ipv4.txt", "datetime.txt"])),
        language => {
            let file = format!("{language}-sampled.txt");
            shared_file(&file).or_else(|| generate::haystack(&file, BYTES)).expect("each language has a generator")
        }
    };
    let mut length = 0;
    let fits = |line: &&str| {
        length += line.len();
        length <= BYTES
    };
    text.split_inclusive('\n').take_while(fits).collect()
}

fn mixture(generators: &[&str]) -> String {
    let part = |name: &&str| generate::haystack(name, BYTES / generators.len()).expect("it has a generator");
    generators.iter().map(part).collect()
}
