#[derive(tdfa::Lexer)]
#[logos(skip " +", subpattern digit = "[0-9]")]
pub enum Token {
    #[token("a")]
    A,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
