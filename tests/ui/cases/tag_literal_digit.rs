fn main() {
    let re = tdfa::tdfa!("utf8");
    assert_eq!(re.match_full("text").unwrap().tag(1), Some(0));
}
