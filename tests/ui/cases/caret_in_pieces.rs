tdfa::pieces!(net { octet = "[0-9]{1,3", ip = "(?&octet)+" });

fn main() {
    assert!(tdfa::regex!("(?&ip)", use(net)).is_match("1"));
}
