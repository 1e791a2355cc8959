//! Patterns shaped like records of fields, which reach the emitter's fast paths.

use crate::expr::{Atom, Expr, Notation, Quantifier};
use crate::generate::numbered;
use crate::rng::Rng;

/// One or more patterns for each fast path, in the `regex` crate's syntax.
pub const FAST_PATHS: &[&str] = &[
    // Self-loops on narrow, wide and irregular classes.
    r"(a*)(b+)",
    r"([0-9]+)x([a-z]*)",
    r#""([^"]*)" "([^"\\]*)""#,
    r"([^,;:\n]+):(.*)",
    r"(?s)<(.*)",
    r"([-a-zA-Z0-9._~!$&'()*+,;=%]+)/([aeiouAEIOU13579_]*)",
    r"([\x00-\x08\x7F]+)([\x20-\x7E]*)",
    r"(\w+)\s+(\W*)",
    r"([а-я]+) ([^а-я]*)",
    r"([^é]*)é([\x00-\x7Fé]*)",
    r"\b(\w+)\b.*\b(\d+)\b",
    r"(?m)^([^=\n]*)=(.*)$",
    r"/\*(.*?)\*/",
    r#""((?:[^"\\]|\\.)*)""#,
    // Loops that write tags.
    r"([a-z])*;",
    r"(?:([a-m])|([n-z]))+",
    r"([a-z]*)([a-z])([a-z]{2})",
    r"(?:([^,]*),)*([^,]*)",
    r"([0-9a-f]*)([0-9]*)z",
    // One class in many short fields.
    r"([^;]*);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)",
    r"([0-9]+)\.([0-9]+)\.([0-9]+)\.([0-9]+)-([0-9]+)",
    r"(\S+) (\S+) (\S+) \[([^\]]+)\] (\S+)",
    // Counted runs.
    r"(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})",
    r"([0-9]{1,3})\.([0-9]{1,3})",
    r"([a-z]{2,40})=([0-9]{0,17})",
    r"([0-9a-f]{32})([0-9a-f]{8})?",
    r"<([^>]{3,20})>([a-z]{16,})",
    r"(a{7})*(a{3})*",
    // Fixed-length chains and literals.
    r"([0-9]{4})-([0-9]{2})-([0-9]{2})T([0-9]{2}):([0-9]{2}):([0-9]{2})",
    r"([0-9a-f]{8})-([0-9a-f]{4})-([0-9a-f]{4})-([0-9a-f]{4})-([0-9a-f]{12})",
    r"(\d{2})/(\w{3})/(\d{4})",
    r"Content-Security-Policy-Report-Only: (.*)",
    r"(?i)content-length: ([0-9]+)",
    r"(GET|POST|PUT|PATCH) (/[a-z]*) HTTP/1\.([01])",
    r"(ab)(cdefgh(ijklmnopq)?)?",
    r"привет, (мир|world)",
    // Alternatives of one length.
    r"(1[0-2]|0[1-9])/(3[01]|[12][0-9]|0[1-9])",
    r"(2[0-3]|[01][0-9]):([0-5][0-9])(Z|[-+](?:2[0-3]|[01][0-9]))",
    r"(?:(Jan)|(Jun)|(Jul)|(Mar)) (25[0-5]|2[0-4][0-9]|1?[0-9]{1,2})",
    // Look-arounds in loops, counts and chains.
    r#""(.*?)(?<!\\)"(\s+(?!\S)|\s+)"#,
    r"(?<![0-9])([0-9]{1,3})(?<!00)\.([0-9]{4})(?![0-9])",
    r"((?:(?!foo).)*)(?<=[a-zя]{3})(f\w*)(?![^;]{0,9};)",
    // Searches: a common point, a list with checks, and a line that is read from its end.
    r"([a-z]+)([A-Z])",
    r"(letter|lesson|little|bottle|battle|butter|better|kettle|cattle|settle|middle)(s?)\b",
    r"(\S+)\.(\w+)$",
    // Irreducible loops.
    r"(.*), (.*); (.*)",
    r"(.+)\[(.*)\]: (.*?) \{(.*)\}",
    r"(?:(a+)|b)(?:(b+)a|(a+)c)*",
];

/// Patterns like [`FAST_PATHS`] whose classes have bytes above 0x7F.
pub const RAW_FAST_PATHS: &[&str] = &[
    r"(?-u)([^;]*);([^;]*);(.*)",
    r"(?-u)([\x80-\xFF]+)([\x70-\x90]*)\x00",
    r"(?-u)([\x00\x11\x7F\x80\xA5\xC0-\xC3\xFF]+)=(\W{2,20})",
    r"(?-u)\x89PNG\r\n\x1A\n([\x00-\x7F]{4})([\xF0-\xFF]{4})",
    r"([^;]*);((?-u:[\x80-\xFF])+)",
];

/// Pairs of a pattern and a text. In a long run of the text, attempts start often and fail late.
pub const LATE_FAILURES: &[(&str, &str)] = &[
    (r"(ab)+[cd]", "ab"),
    (r"(a*)b|(ac)", "a"),
    (r"\b(?:(\w+) )+[;@]\w", "é1 "),
    (r"(?:x(.*?)y)+[;@]$|(\n)", "xy"),
    // The automaton that finds the start of this one is too large, so that is simulated.
    (r"(a[ab]{16})(?:aab)*[cd]", "aab"),
];

const CLASSES: &[&str] = &[
    "a",
    "[0-9]",
    "[0-9]",
    "[a-z]",
    "[a-z]",
    "[0-9a-fA-F]",
    "[^;]",
    "[^ ]",
    "[^,;=]",
    ".",
    r"\w",
    r"\d",
    r"\S",
    "[-a-zA-Z0-9._~!$&*+%]",
    "[acegikmoqsuwy]",
    "[a-zа-я]",
    r"[\x00-\x1F\x7F]",
];

const SEPARATORS: &[&str] = &[";", ";", " ", ", ", "=", "a", "é", "[-+]", " -- begin here -- ", "(?i:k)"];

#[rustfmt::skip]
const COUNTS: &[(usize, Option<usize>)] = &[
    (0, None), (0, None), (0, None), (1, None), (1, None), (1, None), (1, None), (3, None),
    (1, Some(3)), (0, Some(4)), (2, Some(18)), (2, Some(2)), (4, Some(4)), (9, Some(9)), (17, Some(17)),
];

/// A random record of up to four fields.
pub fn record(rng: &mut Rng, notation: Notation) -> Expr {
    let atom = |text| Expr::Atom(Atom::new(text));
    let repeat = |body, (min, max), lazy| Expr::Repeat(Box::new(body), Quantifier { min, max, lazy });
    let mark = |body| match notation {
        Notation::Tags => Expr::Concat(vec![Expr::Tag(0), body, Expr::Tag(0)]),
        _ => Expr::Capture(0, Box::new(body)),
    };
    let common = rng.pick(CLASSES);
    let mut parts = Vec::new();
    for _ in 0..rng.between(1, 4) {
        let class = atom(if rng.one_in(2) { common } else { rng.pick(CLASSES) });
        let count = rng.pick(COUNTS);
        let field = match rng.below(10) {
            0 => repeat(mark(class), count, false),
            1 => mark(repeat(class, count, count.1.is_none())),
            2 => {
                let pairs = [["[1]", "[0-2]"], ["[0]", "[1-9]"]];
                mark(Expr::Alt(pairs.map(|pair| Expr::Concat(pair.map(atom).into())).into()))
            }
            _ => mark(repeat(class, count, false)),
        };
        let field = Expr::Concat(vec![field, atom(rng.pick(SEPARATORS))]);
        parts.push(match rng.below(8) {
            0 => repeat(field, (0, Some(1)), false),
            1 if count.1.is_none() => repeat(field, (1, None), false),
            _ => field,
        });
    }
    if rng.one_in(2) {
        parts.push(mark(repeat(atom(rng.pick(CLASSES)), (0, None), false)));
    }
    numbered(Expr::Concat(parts), notation)
}
