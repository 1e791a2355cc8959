fn main() {
    let re = tdfa::regex!("a{4000000000}");
    assert!(re.is_match("text"));
}
