fn main() {
    let re = tdfa::tdfa!("[ab]*1a[ab]{30}", engine = multipass);
    assert_eq!(re.match_full("text").unwrap().tag(1), Some(0));
}
