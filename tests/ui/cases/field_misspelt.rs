tdfa::regex!(struct Line = r"(?<year>\d{4})");

fn main() {
    assert!(Line.captures("2026").is_some_and(|date| date.yaer == "2026"));
    //~ E0609
    //~ LineCaptures
}
