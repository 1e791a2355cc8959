fn main() {
    let re = tdfa::regex!(r"\w+\h*=");
    assert!(re.is_match("text"));
}
