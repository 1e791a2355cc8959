//! Haystacks, read or generated, and split into lines before any timing.

use crate::{checkout, generate};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Mutex;

/// The size of a generated haystack.
const GENERATED_BYTES: usize = 2_000_000;
/// A smaller file is repeated up to this size, so that a pass is long enough to time.
const LEAST_BYTES: usize = 500_000;

/// A haystack with a sentinel after its text (NUL) and after each line (a line feed).
pub struct Input {
    text: &'static str,
    lines: Vec<&'static str>,
}

impl Input {
    /// Prepares `text`, which then lives as long as the process.
    pub fn new(mut text: String) -> &'static Self {
        assert!(!text.contains('\0'), "NUL is the sentinel");
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let length = text.len();
        text.push('\0');
        let text = &text.leak()[..length];
        Box::leak(Box::new(Self { text, lines: text.split_terminator('\n').collect() }))
    }

    /// The haystack of this name, at `scale` times its usual size, unless it is an absent file.
    ///
    /// A shared file comes before a generator, which stands in for it.
    pub fn load(name: &'static str, scale: usize) -> Option<&'static Self> {
        static LOADED: Mutex<BTreeMap<(&str, usize), &Input>> = Mutex::new(BTreeMap::new());
        let mut loaded = LOADED.lock().expect("loading does not panic");
        if let Some(input) = loaded.get(&(name, scale)) {
            return Some(input);
        }
        let text = match shared_file(name) {
            Some(text) => text.repeat(LEAST_BYTES.div_ceil(text.len()) * scale),
            None => generate::haystack(name, GENERATED_BYTES * scale)?,
        };
        Some(loaded.entry((name, scale)).or_insert(Self::new(text)))
    }

    /// The whole text, without its sentinel.
    #[inline]
    pub fn text(&self) -> &'static str {
        self.text
    }

    /// Each line, without its line feed.
    #[inline]
    pub fn lines(&self) -> &[&'static str] {
        &self.lines
    }
}

/// Says so where the shared workloads are absent.
pub fn note_absent_shared_files() {
    if !shared_folder().is_dir() {
        println!("The shared workloads are absent: skipped, and generated text stands in for files.\n");
    }
}

pub(crate) fn shared_file(name: &str) -> Option<String> {
    std::fs::read_to_string(shared_folder().join(name)).ok().filter(|text| !text.is_empty())
}

fn shared_folder() -> PathBuf {
    let shared = std::env::var_os("TDFA_SHARED").unwrap_or("../shared".into());
    checkout().join(shared).join("workloads")
}
