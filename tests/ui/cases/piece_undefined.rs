fn main() {
    let re = tdfa::regex!("(?&word)=(?&wrod)", define(word = "[a-z]+"));
    assert!(re.is_match("text"));
}
