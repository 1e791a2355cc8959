fn main() {
    let re = tdfa::regex!("a", case_insensitive);
    assert!(re.is_match("text"));
}
