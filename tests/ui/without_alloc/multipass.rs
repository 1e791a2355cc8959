fn main() {
    let re = tdfa::regex!("(a)+", engine = multipass);
    assert!(re.is_match("text"));
}
