#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("let")]
    Let,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
