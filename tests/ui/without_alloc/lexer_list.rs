#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("(?<digits>[0-9])+")]
    Number { digits: Vec<u8> },
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
