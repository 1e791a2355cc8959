fn main() {
    let re = tdfa::regex!("(?&a)", define(a = "x", a = "y"));
    assert!(re.is_match("text"));
}
