//! Uses tdfa under another name and through a re-export, and runs the code of every edition.

mod reexport {
    pub use patterns as inner;
}

patterns::regex!(struct Pair = r"(?<key>\w+)=(\d+)", crate = patterns);

#[derive(patterns::Lexer, Debug, PartialEq)]
#[tdfa(crate = patterns, skip = " ")]
enum Token {
    #[regex("[0-9]+")]
    Number(u8),
}

fn main() {
    assert_eq!(Pair.captures("a=1").unwrap().key, "a");
    assert_eq!(patterns::tdfa!("a*1b", crate = crate::reexport::inner).match_full("aab").unwrap().tags(), [Some(2)]);
    assert_eq!(Token::lex(" 7").next().unwrap().unwrap(), (Token::Number(7), 1..2));
    #[cfg(feature = "dynamic")]
    assert_eq!(patterns::dynamic::Regex::new("b+").unwrap().find("abb").unwrap().range(), 1..3);
    assert!(patterns::regex!("^(?&digits)$", use(edition_2018::derived::numbers)).is_match("12"));
    assert!(edition_2018::works() && edition_2021::works() && edition_2024::works());
}
