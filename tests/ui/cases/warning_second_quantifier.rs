#![deny(deprecated)]

tdfa::regex!(struct Digits = r"\d{1,3}+|x++");
//~ SECOND_QUANTIFIER
//~ this `+` is a second quantifier, as in the `regex` crate, and is not possessive
//~ help: write `(?:\d{1,3})+` to repeat again, or `(?>\d{1,3})` to be possessive

fn main() {
    assert!(Digits.is_match("1"));
}
