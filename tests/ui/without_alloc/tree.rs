fn main() {
    let re = tdfa::regex!("(a)+", tree);
    assert!(re.captures("a").is_some_and(|c| c.tree().group() == 0));
}
