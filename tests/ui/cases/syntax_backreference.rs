fn main() {
    let re = tdfa::regex!(r"(\w+) \1");
    assert!(re.is_match("text"));
}
