fn main() {
    let re = tdfa::tdfa!(r"1a(?!2b)");
    assert!(re.is_full_match("text"));
}
