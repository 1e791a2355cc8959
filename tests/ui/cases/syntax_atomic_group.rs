fn main() {
    let re = tdfa::regex!(r"(?>\d+)x");
    assert!(re.is_match("text"));
}
