//! Source text for the lexers that are written for logos.

use super::Random;
use super::script::Script;
use super::sources::sentence;

/// A line of a configuration file, in which one value of twenty is a date.
pub fn toml(random: &Random) -> String {
    let key = || random.join(1, 2, random.pick(&["_", "-"]), || random.word());
    let date = || format!("{}-{:02}-{:02}", random.between(1970, 2040), random.between(1, 12), random.between(1, 28));
    let value = || match random.below(20) {
        0 => date() + &random.maybe(60, format!("T{}{}", random.clock(), random.pick(&["Z", "", "+02:00"]))),
        1..4 => random.pick(&["true", "false"]).to_owned(),
        4..8 => random.below(random.pick(&[10, 1000, 100_000])).to_string(),
        8 => format!("{}.{}", random.below(100), random.below(1000)),
        9..12 => format!("\"{}.{}.{}\"", random.below(3), random.below(30), random.below(20)),
        12 => format!("'{}'", random.path()),
        13 | 14 => format!("\"{}\"", sentence(random)),
        _ => format!("\"{}\"", key()),
    };
    match random.below(12) {
        0 => format!("\n[{}]", random.join(1, 3, ".", key)),
        1 => format!("# {}", sentence(random)),
        2 => format!("{} = [{}]", key(), random.join(1, 5, ", ", value)),
        3 => format!("{} = {{ {} }}", key(), random.join(1, 3, ", ", || format!("{} = {}", key(), value()))),
        _ => format!("{} = {}", key(), value()),
    }
}

/// A statement, with its keywords in capitals in two cases of three.
pub fn sql(random: &Random) -> String {
    let name = || random.join(1, 2, "_", || random.word());
    let column = || random.maybe(30, random.letters(1, 1) + ".") + &name();
    let value = || match random.below(6) {
        0 | 1 => random.below(10_000).to_string(),
        2 | 3 => format!("'{}'", random.name()),
        4 => random.pick(&["NULL", "CURRENT_TIMESTAMP", "DEFAULT"]).to_owned(),
        _ => column(),
    };
    let test = || match random.below(6) {
        0 => format!("{} IS NOT NULL", column()),
        1 => format!("{} IN ({})", column(), random.join(1, 4, ", ", value)),
        2 => format!("{} BETWEEN {} AND {}", column(), value(), value()),
        _ => format!("{} {} {}", column(), random.pick(&["=", "=", "<>", ">=", "<", "LIKE"]), value()),
    };
    let condition = || random.join(1, 3, random.pick(&[" AND ", " OR "]), test);
    let selected = || match random.below(5) {
        0 => format!("{}({}) AS {}", random.pick(&["COUNT", "SUM", "MAX"]), column(), name()),
        _ => column(),
    };
    let declared = || format!("{} {}", name(), random.pick(&["INTEGER NOT NULL", "VARCHAR(80)", "TEXT", "BOOLEAN"]));
    let statement = match random.below(10) {
        0 => format!("-- {}", sentence(random)),
        1 => format!("CREATE TABLE {} (\n  {}\n);", name(), random.join(2, 8, ",\n  ", declared)),
        2 | 3 => format!("INSERT INTO {} VALUES ({});", name(), random.join(2, 8, ", ", value)),
        4 => format!("UPDATE {} SET {} = {} WHERE {};", name(), name(), value(), condition()),
        _ => {
            let join = random.maybe(40, format!(" LEFT JOIN {} ON {}", name(), test()));
            let order = random.maybe(40, format!("\nORDER BY {} DESC LIMIT {}", column(), random.below(100)));
            format!(
                "SELECT {}\nFROM {}{join}\nWHERE {}{order};",
                random.join(1, 6, ", ", selected),
                name(),
                condition()
            )
        }
    };
    if random.below(3) == 0 { statement.to_lowercase() } else { statement }
}

/// A line of a program, in which one name of ten is not in ASCII.
pub fn program(random: &Random) -> String {
    let name = || match random.below(20) {
        0 => random.word() + random.pick(&["ä", "é", "ß"]) + &random.letters(0, 3),
        1 => random.pick(&[Script::Cyrillic, Script::Chinese]).made_up_word(random),
        2..6 => random.letters(1, 2),
        _ => random.join(1, 2, "_", || random.word()),
    };
    let simple = || match random.below(10) {
        0 => random.below(1000).to_string(),
        1 => format!("\"{}\"", sentence(random)),
        2 => random.pick(&["true", "false", "1.5", "'x'"]).to_owned(),
        3 => format!("self.{}", name()),
        _ => name(),
    };
    let operand = || simple() + &random.maybe(25, format!(".{}({})", name(), random.join(0, 3, ", ", simple)));
    let value = random.join(1, 3, random.pick(&[" + ", " - ", " * ", " == ", " < ", " && "]), operand);
    let parameters = random.join(0, 3, ", ", || format!("{}: &{}", name(), random.name()));
    let line = match random.below(12) {
        0 => format!("// {}", sentence(random)),
        1 => format!("pub fn {}({parameters}) -> {} {{", name(), random.name()),
        2 => format!("{} {value} {{", random.pick(&["if", "while", "match", "} else if"])),
        3 => format!("for {} in 0..{value} {{", name()),
        4 | 5 => "}".to_owned(),
        6 => format!("return {value};"),
        7 | 8 => format!("{} {} {value};", name(), random.pick(&["=", "+="])),
        _ => format!("let {}{} = {value};", random.maybe(25, "mut "), name()),
    };
    "    ".repeat(random.below(4)) + &line
}
