fn main() {
    let re = tdfa::regex!("pink"B);
    assert!(re.is_match("text"));
}
