const PATTERN: &str = "a";

fn main() {
    assert!(tdfa::regex!(PATTERN).is_match(PATTERN));
}
