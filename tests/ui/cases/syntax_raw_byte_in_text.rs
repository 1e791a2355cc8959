fn main() {
    let re = tdfa::regex!(r"(?-u)\xFF");
    assert!(re.is_match("text"));
}
