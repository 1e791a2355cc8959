tdfa::regex!(struct Line = r"(?<year>\d{4})-(?<month>\d\d");

fn main() {
    assert!(Line.captures("2026-12").is_some_and(|date| date.year.len() > date.month.len()));
}
