fn main() {
    let re = tdfa::regex!("([ab]*)a([ab]{30})", engine = registers);
    assert!(re.is_match("text"));
}
