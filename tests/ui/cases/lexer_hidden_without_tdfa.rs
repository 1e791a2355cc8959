#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("[ab]*a[ab]{30}|[a-z]+")]
    Name,
    #[regex("x+y")]
    Hidden,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
