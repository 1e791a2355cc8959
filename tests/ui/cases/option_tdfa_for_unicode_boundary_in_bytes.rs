fn main() {
    let re = tdfa::regex!(r"\b(?-u:\xFF)", bytes, engine = registers);
    assert!(re.is_match(b"text"));
}
