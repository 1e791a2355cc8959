//! Source text for the lexers, and stand-ins for shared files.

use super::Random;
use super::formats::{datetime, uri};

/// A record of an API's reply, indented in half of the cases.
pub fn json(random: &Random) -> String {
    let separator = random.pick(&[",", ",\n    "]);
    let members = random.join(3, 12, separator, || format!("\"{}\": {}", random.word(), json_value(random, 2)));
    format!("{{{members}}}")
}

fn json_value(random: &Random, depth: usize) -> String {
    let inner = || json_value(random, depth - 1);
    match random.below(if depth == 0 { 10 } else { 12 }) {
        0 => random.pick(&["true", "false", "null"]).to_owned(),
        1 | 2 => random.below(random.pick(&[10, 1000, 1_000_000_000])).to_string(),
        3 | 4 => format!("{}{}", random.maybe(30, "-"), real(random)),
        5 => format!("\"{}\"", random.pick(&[uri(random), datetime(random)])),
        6 => {
            let escape = random.maybe(30, random.pick(&[r"\n", r#"\""#, r"\u00e9", "é"]));
            format!("\"{}{escape}{}\"", sentence(random), random.word())
        }
        7..10 => format!("\"{}\"", random.word()),
        10 => format!("[{}]", random.join(0, 6, ", ", inner)),
        _ => {
            let member = || format!("\"{}\": {}", random.word(), inner());
            format!("{{{}}}", random.join(1, 4, ", ", member))
        }
    }
}

fn real(random: &Random) -> String {
    let exponent = format!("e{}{}", random.pick(&["", "+", "-"]), random.below(30));
    let fraction = random.below(random.pick(&[100, 1_000_000]));
    format!("{}.{fraction}{}", random.below(1000), random.maybe(20, exponent))
}

/// A line of Veryl in which literals of every kind are common.
pub fn veryl(random: &Random) -> String {
    let name = || random.join(1, 2, "_", || random.word());
    let operand = || match random.below(8) {
        0 => format!("{}'h{:x}", random.pick(&[16, 32, 64]), random.below(65536)),
        1 => format!("{}'b{:b}", random.pick(&[8, 16]), random.below(256)),
        2 => real(random),
        3 => random.below(5000).to_string(),
        4 => format!("{}[{}:0]", name(), random.below(64)),
        _ => name(),
    };
    let operator = random.pick(&[" + ", " - ", " & ", " | ", " << ", " == ", " >: ", " && "]);
    let value = random.join(1, 4, operator, operand);
    match random.below(8) {
        0 => format!("    // {}", sentence(random)),
        1 => format!("    var {}: logic<{}>;", name(), random.between(1, 64)),
        2 => format!("    localparam {}: u32 = {value};", name().to_uppercase()),
        3 => format!("    always_ff ({}) {{ if_reset {{ {} = {value}; }} }}", name(), name()),
        4 => format!("    initial {{ $display(\"{}\", {value}); }}", sentence(random)),
        _ => format!("    assign {} = {value};", name()),
    }
}

/// A line of dialogue: common English words among made-up ones.
pub fn sentence(random: &Random) -> String {
    const COMMON: &str = "the you to a it that and of what is in me this have for not be your on \
        know with do no are all just here was going love thank her him nothing money house night";
    let common: Vec<_> = COMMON.split(' ').collect();
    let words = random.join(1, 10, " ", || match random.below(20) {
        0 => random.name(),
        1 => random.letters(2, 6) + "ing",
        2..8 => random.letters(3, 8),
        _ => random.pick(&common).to_owned(),
    });
    format!("{}{} {words}{}", random.name(), random.maybe(15, ","), random.pick(&['.', '?', '!']))
}

/// The head of an HTTP request; the line end that follows makes the blank line.
pub fn http_head(random: &Random) -> String {
    let fields = random.join(3, 25, "", || {
        let name = random.join(1, 3, "-", || random.name());
        format!("{name}: {}\n", random.join(1, 5, ", ", || random.word()))
    });
    format!("{} {} HTTP/1.1\n{fields}", random.pick(&["GET", "POST"]), uri(random))
}
