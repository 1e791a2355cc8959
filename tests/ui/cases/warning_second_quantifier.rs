#![deny(deprecated)]

tdfa::regex!(struct Digits = r"\d{1,3}+|x++");

fn main() {
    assert!(Digits.is_match("1"));
}
