fn main() {
    let re = tdfa::regex!("[[.space.]]", posix);
    assert!(re.is_match("text"));
}
