fn main() {
    assert!(tdfa::regex!("(?&ip)", use(net)).is_match("1"));
    //~ `net`
}
