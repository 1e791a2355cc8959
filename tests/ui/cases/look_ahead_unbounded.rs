fn main() {
    let re = tdfa::regex!(r"^(?=.*\d)\w{8,}$");
    assert!(re.is_match("text"));
}
