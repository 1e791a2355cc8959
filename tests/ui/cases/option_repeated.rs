fn main() {
    let re = tdfa::regex!("a", posix, posix);
    assert!(re.is_match("text"));
}
