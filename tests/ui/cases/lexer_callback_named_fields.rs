#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("(?<value>[0-9]+)", |_| 1)]
    Number { value: u8 },
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
