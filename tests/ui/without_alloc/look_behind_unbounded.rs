fn main() {
    let re = tdfa::regex!(r"(?<=key:\s*)\w+");
    assert!(re.is_match("text"));
}
