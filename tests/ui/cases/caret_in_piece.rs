fn main() {
    let re = tdfa::regex!("(?&word)=(?&number)", define(word = "[a-z]+", number = "[0-9+"));
    assert!(re.is_match("text"));
}
