use logos::Logos;
use tdfa::like_logos as logos;

#[derive(Logos, PartialEq)]
pub enum Token {
    #[token("a")]
    A,
    #[error]
    #[regex(" +", logos::skip)]
    Error,
}

fn main() {
    assert!(Token::lexer("text").count() > 0);
}
