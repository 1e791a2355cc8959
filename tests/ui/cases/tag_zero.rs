fn main() {
    let re = tdfa::tdfa!("0a1");
    assert_eq!(re.match_full("text").unwrap().tag(1), Some(0));
}
