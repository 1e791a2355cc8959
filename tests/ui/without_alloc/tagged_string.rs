fn main() {
    let re = tdfa::tdfa!("1a", tagged_string);
    assert_eq!(re.match_full("a").unwrap().tagged_string().to_string(), "1 a");
}
