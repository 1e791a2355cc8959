tdfa::regex_set!(struct Words = ["one", "tw(o", "three"]);

fn main() {
    assert!(Words.first("one").is_some());
}
