#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("([0-9])[0-9]")]
    Pair(u8, u8),
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
