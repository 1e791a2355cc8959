#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("[0-9]+")]
    Number(std::time::Duration),
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
