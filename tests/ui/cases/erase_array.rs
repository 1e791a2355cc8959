fn main() {
    let rules = [tdfa::regex!("a"), tdfa::regex!("b")];
    //~ E0308
    //~ RegexBeforeErase
    assert!(rules[0].is_match("a"));
}
