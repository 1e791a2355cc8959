use logos::Logos;
use tdfa::like_logos as logos;

#[derive(Logos, PartialEq)]
pub enum Token {
    #[regex(b"\xFF+")]
    A,
}

fn main() {
    assert!(Token::lexer("text").count() > 0);
}
