//! The sources of the scratch crates. Each uses its patterns on standard input, so none is dead.

/// The pattern of a program that has only one.
pub const DATE: &str = r"(\d{4})-(\d{2})-(\d{2})";

/// The patterns of a shared collection, or none where it is absent.
pub fn collection(name: &str) -> Vec<&'static str> {
    tdfa_benches::ENTRIES.iter().filter(|entry| entry.collection == name).map(|entry| entry.pattern).collect()
}

/// A hundred patterns of the kinds that applications use.
pub fn hundred_patterns() -> Vec<&'static str> {
    include_str!("patterns.txt").lines().collect()
}

/// A program that prints where a group ends for each of `patterns`, by `regex!`.
pub fn with_tdfa(patterns: &[&str]) -> String {
    let function = |(index, pattern)| {
        format!(
            "fn find{index}(text: &str) -> Option<usize> {{
                let captures = tdfa::regex!({pattern:?}).captures(text)?;
                Some(captures.get(std::hint::black_box(1))?.end())
            }}\n"
        )
    };
    patterns.iter().enumerate().map(function).collect::<String>() + &main(patterns.len())
}

/// A program that prints a tag of the paper's example.
pub fn paper_example() -> String {
    r#"fn find0(text: &str) -> Option<usize> {
        tdfa::tdfa!("(1a2)*3(a|4b)5b*").match_full(text)?.tags()[std::hint::black_box(1)]
    }
    "#
    .to_owned()
        + &main(1)
}

/// A program with a table of 30 small erased patterns, each used through `is_match` and `replace`.
pub fn erased_table() -> String {
    let stems =
        ["quiz", "ox", "[ml]ouse", "matr|vert|ind", "x|ch|ss|sh", "[^aeiouy]|qu", "hive", "[lr]", "sis", "[ti]"];
    let patterns = stems
        .into_iter()
        .flat_map(|stem| ["(?i)(#)s$", r"\b(#)(?:ix|ex)\b", r"^(\w+)_(#)"].map(|form| form.replace('#', stem)));
    let rows: String = patterns.map(|pattern| format!("(tdfa::regex!({pattern:?}).erase(), \"$1\"),\n")).collect();
    format!(
        "static RULES: [(tdfa::Regex, &str); 30] = [{rows}];
        fn find0(text: &str) -> Option<usize> {{
            let (regex, replacement) = RULES.iter().find(|rule| rule.0.is_match(text))?;
            Some(regex.replace(text, *replacement).len())
        }}\n{}",
        main(1),
    )
}

/// A program with one set of a thousand patterns.
pub fn large_set() -> String {
    let forms = [r"App#/(\d+)\.(\d+)", r"(?i)\bdevice-#[ /]([a-z]+)", r"; *(Model#|M#X) Build", r"^Bot#(?:/(\d+))?"];
    let patterns: Vec<_> = (0..1000).map(|index| forms[index % 4].replace('#', &index.to_string())).collect();
    format!(
        "fn find0(text: &str) -> Option<usize> {{
            Some(tdfa::regex_set!({patterns:?}).first(text)?.0)
        }}\n{}",
        main(1),
    )
}

/// The same program for one pattern, by the `regex` crate.
pub fn with_regex(pattern: &str) -> String {
    format!(
        "fn find0(text: &str) -> Option<usize> {{
            let captures = regex::Regex::new({pattern:?}).ok()?.captures(text)?;
            Some(captures.get(std::hint::black_box(1))?.end())
        }}\n{}",
        main(1),
    )
}

/// The same by `tdfa::Regex::new`.
pub fn with_dynamic(pattern: &str) -> String {
    with_regex(pattern).replacen("regex::Regex", "tdfa::Regex", 1)
}

/// The same program with no pattern.
pub fn without_patterns() -> String {
    "fn find0(text: &str) -> Option<usize> { text.len().checked_sub(1) }\n".to_owned() + &main(1)
}

/// The lexers of the benchmark that are written for logos.
pub const PORTS: [(&str, &str); 3] = [
    ("language", include_str!("../lexers/contests/ports/language.rs")),
    ("toml", include_str!("../lexers/contests/ports/toml.rs")),
    ("sql", include_str!("../lexers/contests/ports/sql.rs")),
];

/// A program that uses one of those after this `import`.
pub fn lexer(import: &str, source: &str) -> String {
    let count = "Some(Token::lexer(text).map(std::hint::black_box).count())";
    format!(
        "#![allow(dead_code)]\n{import}\n{source}\nfn find0(text: &str) -> Option<usize> {{ {count} }}\n{}",
        main(1)
    )
}

/// A `main` that calls `find0`, `find1` and so on. It is the last item of every program.
pub fn main(functions: usize) -> String {
    let functions: String = (0..functions).map(|index| format!("find{index}, ")).collect();
    format!(
        "fn main() {{
            let text = std::io::read_to_string(std::io::stdin()).unwrap();
            let functions: &[fn(&str) -> Option<usize>] = &[{functions}];
            for find in std::hint::black_box(functions) {{
                println!(\"{{:?}}\", find(&text));
            }}
        }}\n"
    )
}
