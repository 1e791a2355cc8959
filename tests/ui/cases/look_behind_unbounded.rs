fn main() {
    let re = tdfa::regex!(r"(?<=\w+=)\d+");
    assert!(re.is_match("text"));
}
