//! Speeds as tab-separated values, for comparing two runs.

use crate::fail;
use std::fs::File;
use std::io::Write;
use std::path::Path;

/// A file with a line for each workload.
pub struct Tsv(File);

impl Tsv {
    /// Writes the headings. Call this before timing, so that a bad path wastes no run.
    pub fn create(path: &Path) -> Self {
        let mut tsv = Self(File::create(path).unwrap_or_else(|error| fail(format!("{}: {error}", path.display()))));
        tsv.line("group\tname\tengine\ttdfa\tregex");
        tsv
    }

    /// Adds a workload's speeds, in MB/s. That of `regex` is left empty if it did not run.
    pub fn row(&mut self, [group, name, engine]: [&str; 3], ours: f64, regex: Option<f64>) {
        let regex = regex.map(|speed| format!("{speed:.3}")).unwrap_or_default();
        self.line(&format!("{group}\t{name}\t{engine}\t{ours:.3}\t{regex}"));
    }

    fn line(&mut self, line: &str) {
        writeln!(self.0, "{line}").unwrap_or_else(|error| fail(format!("the TSV file: {error}")));
    }
}
