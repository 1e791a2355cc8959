//! Reads the public conformance suites and workloads, which live outside the repository.

use std::fs;
use std::path::{Path, PathBuf};

use crate::pike::Offsets;

/// Where the shared folder is looked for: `TDFA_SHARED`, else `shared` beside the checkout.
pub fn location() -> PathBuf {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    std::env::var_os("TDFA_SHARED").map_or_else(beside, PathBuf::from)
}

/// Each part of the folder, after the `cfg` that is set where it is present. An absent part reads as empty.
pub const PARTS: [(&str, &str); 4] = [
    ("has_regex_suite", "suites/regex"),
    ("has_posix_suite", "suites/posix"),
    ("has_known_faults", "suites/cases.json"),
    ("has_workloads", "workloads/workloads.toml"),
];

/// The shared folder.
pub struct Shared(PathBuf);

/// A case of the `regex` crate's suite.
pub struct RegexCase {
    /// The file and the case's name in it.
    pub name: String,
    /// The pattern with the case's flags, or why `regex::Regex` cannot run the case.
    pub pattern: Result<String, &'static str>,
    /// The case is for `regex::bytes::Regex`.
    pub bytes: bool,
    /// What is searched.
    pub haystack: Vec<u8>,
    /// Where the search starts.
    pub start: usize,
    /// Each match must start where the search does.
    pub anchored: bool,
    /// The most matches to look for.
    pub limit: usize,
    /// The matches, each with either group 0 alone or all groups.
    pub matches: Vec<Offsets>,
}

/// A case of the POSIX suite.
pub struct PosixCase {
    /// The file and the case's number in it.
    pub name: String,
    /// The pattern, made case-insensitive.
    pub pattern: String,
    /// What is searched.
    pub haystack: String,
    /// The groups of the match, if there is one.
    pub offsets: Option<Offsets>,
    /// The listed result must not be produced.
    pub wrong: bool,
}

/// An entry of `cases.json`: a kind of fault that other engines have had.
pub struct KnownFault {
    /// What went wrong there.
    pub kind: String,
    /// Separate patterns, or the rules of one lexer.
    pub patterns: Vec<String>,
    /// Inputs that showed the fault.
    pub inputs: Vec<String>,
}

/// A benchmark's pattern.
pub struct Workload {
    /// The pattern.
    pub pattern: String,
    /// The haystack, unless it has to be generated.
    pub haystack: Option<PathBuf>,
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn toml_array(text: &str, key: &str) -> Vec<toml::Value> {
    text.parse::<toml::Table>().unwrap()[key].as_array().unwrap().clone()
}

impl Shared {
    /// The folder, if it is there.
    pub fn find() -> Option<Self> {
        Some(location()).filter(|path| path.is_dir()).map(Self)
    }

    /// The folder, for a test that is ignored without it.
    pub fn require() -> Self {
        Self::find().unwrap_or_else(|| panic!("{} is absent: see tests/README.md", location().display()))
    }

    /// Whether the folder has this file or folder.
    pub fn has(&self, part: &str) -> bool {
        self.0.join(part).exists()
    }

    fn read_or(&self, file: &str, absent: &str) -> String {
        if self.has(file) { read(&self.0.join(file)) } else { absent.to_owned() }
    }

    /// The name and text of each such file in a folder, by name.
    fn files(&self, folder: &str, extension: &str) -> Vec<(String, String)> {
        let paths = fs::read_dir(self.0.join(folder)).into_iter().flatten().map(|entry| entry.unwrap().path());
        let mut files: Vec<_> = paths
            .filter(|path| path.extension().is_some_and(|found| found == extension))
            .map(|path| (path.file_stem().unwrap().display().to_string(), read(&path)))
            .collect();
        files.sort();
        files
    }

    /// All of `suites/regex`.
    pub fn regex_suite(&self) -> Vec<RegexCase> {
        let mut cases = Vec::new();
        for (file, text) in self.files("suites/regex", "toml") {
            cases.extend(toml_array(&text, "test").iter().map(|case| regex_case(&file, case)));
        }
        cases
    }

    /// All of `suites/posix`.
    pub fn posix_suite(&self) -> Vec<PosixCase> {
        let mut cases: Vec<PosixCase> = Vec::new();
        for (file, text) in self.files("suites/posix", "txt") {
            for line in text.lines().filter(|line| !line.trim().is_empty()) {
                let columns: Vec<_> = line.split_whitespace().collect();
                let [number, pattern, haystack, spans] = columns[..] else {
                    panic!("{file}: cannot read {line}");
                };
                let numbers = spans.split(['(', ',', ')']).filter(|part| !part.is_empty());
                cases.push(PosixCase {
                    name: format!("{file}/{number}"),
                    pattern: match pattern {
                        "SAME" => cases.last().unwrap().pattern.clone(),
                        _ => format!("(?i){pattern}"),
                    },
                    haystack: if haystack == "NULL" { "" } else { haystack }.to_owned(),
                    offsets: (spans != "NOMATCH").then(|| numbers.map(|n| n.parse().ok()).collect()),
                    wrong: number.starts_with('-'),
                });
            }
        }
        cases
    }

    /// The entries of `cases.json` whose mode is `regex`, `posix` or `lexer`.
    pub fn known_faults(&self, mode: &str) -> Vec<KnownFault> {
        let entries: Vec<serde_json::Value> = serde_json::from_str(&self.read_or("suites/cases.json", "[]")).unwrap();
        let strings = |list: &serde_json::Value| serde_json::from_value(list.clone()).unwrap();
        (entries.iter().filter(|entry| entry["mode"] == mode))
            .map(|entry| KnownFault {
                kind: entry["kind"].as_str().unwrap().to_owned(),
                patterns: strings(&entry["patterns"]),
                inputs: strings(&entry["inputs"]),
            })
            .collect()
    }

    /// All of `workloads.toml`.
    pub fn workloads(&self) -> Vec<Workload> {
        let folder = self.0.join("workloads");
        (toml_array(&self.read_or("workloads/workloads.toml", "workload = []"), "workload").iter())
            .map(|entry| Workload {
                pattern: entry["regex"].as_str().unwrap().to_owned(),
                haystack: Some(folder.join(entry["haystack"].as_str().unwrap())).filter(|p| p.exists()),
            })
            .collect()
    }
}

/// Prints a line that the test harness does not capture.
pub fn report(line: &str) {
    use std::io::Write;
    std::io::stderr().write_all(format!("\n{line}\n").as_bytes()).expect("standard error is open");
}

fn regex_case(file: &str, case: &toml::Value) -> RegexCase {
    let flag = |key, default| case.get(key).map_or(default, |value| value.as_bool().unwrap());
    let text = |key| case.get(key).and_then(toml::Value::as_str);
    let haystack = text("haystack").unwrap();
    let haystack = if flag("unescape", false) { unescape(haystack) } else { haystack.into() };
    let bounds = case.get("bounds").map_or(vec![Some(0), Some(haystack.len())], offsets);
    let pattern = match text("regex") {
        None => Err("several patterns"),
        _ if text("search-kind") == Some("earliest") => Err("earliest search"),
        _ if text("search-kind") == Some("overlapping") => Err("overlapping search"),
        _ if text("match-kind") == Some("all") => Err("all-matches semantics"),
        _ if bounds[1] != Some(haystack.len()) => Err("an end bound"),
        _ if text("line-terminator").is_some() => Err("a custom line terminator"),
        Some(pattern) => {
            let case_flag = if flag("case-insensitive", false) { "(?i)" } else { "" };
            let unicode_flag = if flag("unicode", true) { "" } else { "(?-u)" };
            Ok(format!("{case_flag}{unicode_flag}{pattern}"))
        }
    };
    RegexCase {
        name: format!("{file}/{}", text("name").unwrap()),
        pattern,
        bytes: !flag("utf8", true),
        haystack,
        start: bounds[0].unwrap(),
        anchored: flag("anchored", false),
        limit: case.get("match-limit").map_or(usize::MAX, |n| n.as_integer().unwrap() as usize),
        matches: case["matches"].as_array().unwrap().iter().map(offsets).collect(),
    }
}

/// Flattens a span or a list of spans, in any of the suite's spellings.
fn offsets(value: &toml::Value) -> Offsets {
    match value {
        toml::Value::Integer(offset) => vec![Some(*offset as usize)],
        toml::Value::Array(unset) if unset.is_empty() => vec![None, None],
        toml::Value::Array(parts) => parts.iter().flat_map(offsets).collect(),
        _ => {
            let parts = ["start", "end", "span", "spans"].into_iter().filter_map(|key| value.get(key));
            parts.flat_map(offsets).collect()
        }
    }
}

fn unescape(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.as_bytes());
        let (byte, length) = match escape.as_bytes()[0] {
            b'x' => (u8::from_str_radix(&escape[1..3], 16).unwrap(), 3),
            b'n' => (b'\n', 1),
            b'r' => (b'\r', 1),
            b't' => (b'\t', 1),
            b'\\' => (b'\\', 1),
            _ => panic!("unknown escape in {text}"),
        };
        bytes.push(byte);
        rest = &escape[length..];
    }
    bytes.extend(rest.as_bytes());
    bytes
}
