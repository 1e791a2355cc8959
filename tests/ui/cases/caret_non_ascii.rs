fn main() {
    let re = tdfa::regex!(r"größe=名前[z-a]");
    assert!(re.is_match("text"));
}
