use logos::Logos;
use tdfa::like_logos as logos;

#[derive(Logos, PartialEq)]
#[logos(source = [u8])]
pub enum Token {
    #[token("a")]
    A,
}

fn main() {
    assert!(Token::lexer("text").count() > 0);
}
