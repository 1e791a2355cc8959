//! The shapes of pattern that people write. Every one needs at least a character to match.

use super::parts::Parts;

/// A name, and the generator of its patterns.
type Shape = (&'static str, fn(&Parts) -> String);

/// Patterns take these in turn, so that every seed has as many of each.
pub const SHAPES: [Shape; 10] = [
    ("words", words),
    ("rules", rules),
    ("loose", loose),
    ("inner", inner),
    ("suffix", suffix),
    ("classes", classes),
    ("counts", counts),
    ("anchors", anchors),
    ("fields", fields),
    ("phrases", phrases),
];

/// A list of keywords.
fn words(parts: &Parts) -> String {
    let (low, high) = parts.random.pick(&[(2, 4), (5, 12), (13, 40), (41, 100), (101, 200)]);
    let list = parts.words(low, high);
    let body = match parts.random.below(6) {
        0..2 => list,
        2..5 => format!(r"\b{}\b", parts.group(list)),
        _ => format!(r"\b{}{}*", parts.group(list), parts.letter()),
    };
    parts.case() + &body
}

/// A wide alternation of mixed fragments, like a firewall's rule.
fn rules(parts: &Parts) -> String {
    let (low, high) = parts.random.pick(&[(4, 10), (11, 30), (31, 70)]);
    let branches = parts.random.join(low, high, "|", || fragment(parts));
    let start = parts.pick(&["", "", "", "^", "^", r"^\s*", r"\b", r"(?:^|[\s;&|])", r#"^[^"]*?"#]);
    let end = parts.pick(&["", "", "", r"\b", "$", r"\s*\("]);
    format!("{}{start}{}{end}", parts.case(), parts.group(branches))
}

fn fragment(parts: &Parts) -> String {
    match parts.random.below(10) {
        0 | 1 => parts.word(),
        2 => format!("{}{}{}", parts.word(), parts.gap(), parts.word()),
        3 => format!(r"{}\s*{}", parts.word(), parts.mark()),
        4 => format!("{}{}", parts.mark(), parts.word()),
        5 => format!("{}(?:{}){}", parts.word(), parts.words(2, 4), parts.pick(&["", "?"])),
        6 => format!("{}{}", parts.word(), parts.run()),
        7 => format!("{}{}{}", parts.mark(), parts.run(), parts.mark()),
        8 => format!("{}{}{}", parts.word(), parts.pick(&[".*?", ".*", ".{0,20}", "[^>]*"]), parts.word()),
        _ => format!("{}{}{}", parts.pick(&["[0-9]+", r"\s+", r#"["']"#, "[a-z]"]), parts.mark(), parts.word()),
    }
}

/// A keyword behind something that matches almost anywhere.
fn loose(parts: &Parts) -> String {
    let prefix = match parts.random.below(8) {
        0 => parts.pick(&[".*", ".*?", ".+", r"[^\n]*"]).to_owned(),
        1 => r"\w+\s+".to_owned(),
        2 => "[0-9].*".to_owned(),
        3 => format!(".{{0,{}}}", parts.random.pick(&[5, 20, 50, 100])),
        4 => format!(r"(?:\S+\s+){{0,{}}}", parts.random.between(2, 8)),
        5 => format!("{}{}", parts.class(), parts.pick(&[".*", ".*?", ".{0,30}"])),
        6 => format!("{}*", parts.class()),
        _ => format!(".*{}.*", parts.word()),
    };
    format!("{}{}{}{}", parts.case(), parts.field(prefix), parts.keyword(), parts.pick(&["", "", ".*", r"\b"]))
}

/// A literal between two runs, in one branch or several.
fn inner(parts: &Parts) -> String {
    let branch = || {
        let middle = match parts.random.below(3) {
            0 => parts.mark(),
            1 => parts.keyword(),
            _ => format!("{}{}{}", parts.gap(), parts.keyword(), parts.gap()),
        };
        format!("{}{middle}{}", parts.field(parts.run()), parts.field(parts.run()))
    };
    parts.case() + &parts.random.join(1, parts.random.pick(&[1, 1, 3]), "|", branch)
}

/// A run that ends in a literal.
fn suffix(parts: &Parts) -> String {
    let end = match parts.random.below(3) {
        0 => parts.keyword(),
        1 => parts.ending(),
        _ => parts.group(parts.random.join(2, 4, "|", || parts.ending())),
    };
    let (before, after) = parts.random.pick(&[("", ""), ("", r"\b"), (r"\b", r"\b"), ("", "$"), ("(?m)", "$")]);
    format!("{}{before}{}{end}{after}", parts.case(), parts.field(parts.run()))
}

/// Classes with no word among them.
fn classes(parts: &Parts) -> String {
    let piece = || if parts.random.below(4) == 0 { parts.class().to_owned() } else { parts.field(parts.run()) };
    let body = parts.random.join(1, 3, parts.pick(&["", "", r"\s+", " ", r"\W", "[-.:/]"]), piece);
    let boundary = parts.random.maybe(30, r"\b");
    format!("{boundary}{body}{boundary}")
}

/// Counted repetitions, like those of identifiers, keys and addresses.
fn counts(parts: &Parts) -> String {
    let counted = || parts.field(format!("{}{}", parts.class(), parts.count()));
    let times = parts.random.between(2, 7);
    let body = match parts.random.below(5) {
        0 => counted(),
        1 => parts.random.join(2, 4, &parts.mark(), counted),
        2 => format!("(?:{}{}){{{times}}}{}", counted(), parts.mark(), parts.run()),
        3 => format!(r"{}{{{times}}}", parts.group(format!(r"{}+\s+", parts.class()))),
        _ => format!("{}{}{}", parts.word(), parts.mark(), counted()),
    };
    let boundary = parts.random.maybe(40, r"\b");
    format!("{boundary}{body}{boundary}")
}

/// Something at the start or the end of the text, of a line or of a word.
fn anchors(parts: &Parts) -> String {
    let body = match parts.random.below(5) {
        0 => parts.keyword(),
        1 => parts.field(parts.run()),
        2 => format!("{}{}", parts.keyword(), parts.field(".*".to_owned())),
        3 => format!("{}{}{}", parts.field(".*".to_owned()), parts.keyword(), parts.pick(&["", ".*", r"\W*"])),
        _ => format!("{}{}{}", parts.field(parts.run()), parts.gap(), parts.keyword()),
    };
    let ends = [("^", ""), ("", "$"), ("^", "$"), (r"^\s*", r"\b"), (r"\b", r"\s*$"), (r"\b", r"\b"), (r"\B", "")];
    let (before, after) = parts.random.pick(&ends);
    format!("{}{}{before}{body}{after}", parts.case(), parts.random.maybe(60, "(?m)"))
}

/// Captured fields between delimiters, like a log format.
fn fields(parts: &Parts) -> String {
    let field = || match parts.random.below(8) {
        0 => format!("({})", parts.words(2, 6)),
        1 => parts.pick(&[r#""([^"]*)""#, r"\[([^\]]+)\]", r"\((.*?)\)", r"(\d+)(?:\.(\d+))?"]).to_owned(),
        2 => format!("{}{}({})", parts.word(), parts.mark(), parts.run()),
        3 => format!("({})(?:{}({}))?", parts.run(), parts.mark(), parts.run()),
        4 => parts.pick(&["(.+?)", "(.+)", r"(\S+)"]).to_owned(),
        _ => format!("({})", parts.run()),
    };
    let body = parts.random.join(2, 7, parts.pick(&[" ", " ", r"\s+", r",\s*", ": ?"]), field);
    format!("{}{body}{}", parts.pick(&["", "", "^", "(?m)^"]), parts.pick(&["", "", "(.*)"]))
}

/// A word, or several in order, next to each other or apart.
fn phrases(parts: &Parts) -> String {
    let between = if parts.random.below(2) == 0 {
        parts.gap()
    } else {
        parts.pick(&[".*", ".*?", ".{0,40}", r"\b.*\b", r"\W+(?:\w+\W+){0,4}"])
    };
    parts.case() + &parts.random.join(1, 4, between, || parts.keyword())
}
