#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("let|for")]
    Keyword,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
