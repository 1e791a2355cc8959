#[derive(tdfa::Lexer)]
pub enum Token {
    #[token("let")]
    Let,
    #[regex("[a-z]+", priority = 1)]
    Name,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
