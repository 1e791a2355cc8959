fn main() {
    let re = tdfa::regex!("[a" "b"i "]");
    assert!(re.is_match("text"));
}
