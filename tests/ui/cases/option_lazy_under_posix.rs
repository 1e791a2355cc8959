fn main() {
    let re = tdfa::regex!("<(.*?)>", posix);
    assert!(re.is_match("text"));
}
