fn main() {
    assert!(tdfa::regex!(concat!("^", "[a-", "A]", "$")).is_match("a"));
}
