fn main() {
    let re = tdfa::regex!(r"(?<!\w{70})x");
    assert!(re.is_match("text"));
}
