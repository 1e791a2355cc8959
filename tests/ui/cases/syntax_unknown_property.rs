fn main() {
    let re = tdfa::regex!(r"\p{Klingon}+");
    assert!(re.is_match("text"));
}
