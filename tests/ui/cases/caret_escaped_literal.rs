fn main() {
    let re = tdfa::regex!("\t\u{e9}\\d**{");
    assert!(re.is_match("text"));
}
