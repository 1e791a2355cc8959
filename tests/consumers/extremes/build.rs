//! Writes patterns at the limits, each with a text that it matches whole.

fn main() {
    let nest = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    let letters = |count| (0..count).map(|i| char::from(b'a' + (i % 23) as u8));
    let literal: String = letters(20_000).collect();
    // Each state of these has a way out or a loop of its own, which nests the generated blocks.
    let ladder =
        |count, step: &str| letters(count).map(|letter| step.replace('#', &letter.to_string())).collect::<String>();
    let cases = [
        (nest("(", ")", 250), "a".to_owned(), ""),
        (nest("(?:b|", ")", 250), "a".to_owned(), "posix"),
        (nest("(a", ")?", 125), "a".repeat(126), "history"),
        (nest("(", ")*", 125), "aaa".to_owned(), ""),
        (nest("(", ")+", 125), "aaa".to_owned(), "posix, tree"),
        (nest("(?:<", ">)*", 125), "<".repeat(125) + "a" + &">".repeat(125), ""),
        (format!("a{}", "{1}".repeat(250)), "a".to_owned(), ""),
        (nest("[", "]", 250), "a".to_owned(), ""),
        (format!("[{}a]", "a-z&&".repeat(200)), "a".to_owned(), ""),
        ("(a)".repeat(1000), "a".repeat(1000), ""),
        ("([^;]*);".repeat(1000), "a;".repeat(1000), ""),
        (ladder(400, "#+"), letters(400).collect(), ""),
        (ladder(400, "(?:#x|y)"), "y".repeat(400), ""),
        (ladder(1000, "#|") + "z", "z".to_owned(), ""),
        ("a{1,900}".to_owned(), "a".repeat(900), ""),
        (literal.clone(), literal, ""),
    ];
    let call = |(pattern, text, options): &(String, String, &str)| {
        format!("check(&tdfa::regex!({pattern:?}, {options}), {text:?}, {});\n", options.contains("posix"))
    };
    let source = format!("{{ {} }}", cases.iter().map(call).collect::<String>());
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/cases.rs", source).unwrap();
}
