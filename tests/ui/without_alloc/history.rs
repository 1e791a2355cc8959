tdfa::regex!(struct Line = "(a)+", history);

fn main() {
    assert!(Line.captures("a").is_some_and(|line| line.history(1).count() == 1));
}
