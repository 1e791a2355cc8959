use tdfa::Lexer;

/// Logos is not derived.
#[derive(Lexer)]
#[logos(skip " +", subpattern digit = "[0-9]")]
pub enum LogosToken {
    #[token("a")]
    A,
}

fn main() {
    assert!(LogosToken::lex("text").all(|item| item.is_ok()));
}
