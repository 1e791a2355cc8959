fn main() {
    let re = tdfa::regex!("([ab]*)a([ab]{5000})");
    assert!(re.is_match("text"));
}
