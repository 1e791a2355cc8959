fn main() {
    let re = tdfa::regex!("(?<word>a)+", history(words));
    assert!(re.captures("a").is_some_and(|c| c.history("word").count() == 1));
}
