fn main() {
    let re = tdfa::regex!(r"\w+(?=(;|,))");
    assert!(re.is_match("text"));
}
