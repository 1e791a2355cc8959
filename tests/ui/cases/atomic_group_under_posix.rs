fn main() {
    let re = tdfa::regex!(r"(?>\d+)x", posix);
    assert!(re.is_match("text"));
}
