fn main() {
    let re = tdfa::regex!("a", tagged_string);
    assert!(re.is_match("text"));
}
