fn main() {
    let re = tdfa::tdfa!("1a3");
    assert_eq!(re.match_full("text").unwrap().tag(1), Some(0));
}
