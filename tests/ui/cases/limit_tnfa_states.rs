fn main() {
    let re = tdfa::regex!("((a{1000}){1000}){1000}");
    assert!(re.is_match("text"));
}
