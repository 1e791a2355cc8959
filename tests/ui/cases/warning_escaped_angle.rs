#![deny(deprecated)]

tdfa::regex!(struct Element = r"\<(?!/)\w+\>");
//~ ESCAPED_ANGLE
//~ `\<` is the start of a word, as in the `regex` crate, and is not a literal
//~ help: write `<` for the character, or `\b{start}` for the start of a word

fn main() {
    assert!(Element.is_match("a"));
}
