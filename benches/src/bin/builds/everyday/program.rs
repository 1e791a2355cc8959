//! The source of an application with thirty real patterns, the same for each library.

use crate::programs;
use crate::scratch::Dependency;

/// How many patterns come from each collection.
const SAMPLE: usize = 10;

/// Calls on a pattern, each the rest of a function's body. `replace_all` expands a group, as most calls do.
const METHODS: [(&str, &str); 4] = [
    ("is_match", "is_match(text).then_some(1)"),
    ("captures", "captures(text)?.get(std::hint::black_box(1)).map(|found| found.end())"),
    ("find_iter", "find_iter(text).map(|found| found.end()).reduce(usize::wrapping_add)"),
    ("replace_all", "replace_all(text, \"<$0>\").len().checked_sub(1)"),
];

/// The methods that each pattern is used by.
#[derive(Clone, Copy)]
pub enum Usage {
    Captures,
    /// Two neighbours in [`METHODS`], starting one further for each pattern.
    Two,
    All,
}

impl Usage {
    fn includes(self, pattern: usize, method: usize) -> bool {
        match self {
            Self::Captures => METHODS[method].0 == "captures",
            Self::Two => [pattern, pattern + 1].map(|turn| turn % METHODS.len()).contains(&method),
            Self::All => true,
        }
    }
}

/// Patterns spread evenly over `lnav` and `recog`, where those are present, and then some that validate input.
pub fn patterns() -> Vec<&'static str> {
    let sample = |name| {
        let all = programs::collection(name);
        let count = SAMPLE.min(all.len());
        (0..count).map(move |index| all[index * all.len() / count])
    };
    ["lnav", "recog"].into_iter().flat_map(sample).chain(include_str!("validation.txt").lines()).collect()
}

/// A program in which each use of a pattern is a function of its own.
pub fn source(library: Dependency, patterns: &[&str], usage: Usage) -> String {
    let mut source = "#![allow(deprecated)]\n".to_owned();
    let mut functions = 0;
    for (index, pattern) in patterns.iter().enumerate() {
        source += &definition(library, &format!("P{index}"), pattern);
        for (_, (_, call)) in METHODS.iter().enumerate().filter(|(method, _)| usage.includes(index, *method)) {
            source += &format!("fn find{functions}(text: &str) -> Option<usize> {{ P{index}.{call} }}\n");
            functions += 1;
        }
    }
    source + &programs::main(functions)
}

fn definition(library: Dependency, name: &str, pattern: &str) -> String {
    if library == Dependency::Tdfa {
        return format!("tdfa::regex!(struct {name} = {pattern:?});\n");
    }
    let regex = format!("{}::Regex", library.name().replace('-', "_"));
    format!(
        "static {name}: std::sync::LazyLock<{regex}> = std::sync::LazyLock::new(|| {regex}::new({pattern:?}).unwrap());\n"
    )
}
