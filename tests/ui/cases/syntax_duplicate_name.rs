tdfa::regex!(struct Line = r"(?<n>a)(?<n>b)");

fn main() {
    assert!(Line.captures("text").is_some_and(|line| line.get(1).is_some()));
}
