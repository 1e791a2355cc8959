#[derive(tdfa::Lexer)]
pub enum Token {
    #[token("+")]
    Plus,
    #[regex("[0-9")]
    Number,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
