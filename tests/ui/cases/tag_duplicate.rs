fn main() {
    let re = tdfa::tdfa!(r"1HTTP/1\.1");
    assert_eq!(re.match_full("text").unwrap().tag(1), Some(0));
}
