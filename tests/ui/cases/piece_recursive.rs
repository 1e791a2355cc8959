fn main() {
    let re = tdfa::regex!("(?&list)", define(list = r"\((?&list)*\)"));
    assert!(re.is_match("text"));
}
