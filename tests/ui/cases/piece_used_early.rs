fn main() {
    let re = tdfa::regex!("(?&a)", define(a = "x(?&b)?", b = "y(?&a)?"));
    assert!(re.is_match("text"));
}
