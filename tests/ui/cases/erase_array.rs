fn main() {
    let rules = [tdfa::regex!("a"), tdfa::regex!("b")];
    assert!(rules[0].is_match("a"));
}
