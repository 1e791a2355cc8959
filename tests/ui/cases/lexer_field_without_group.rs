#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("(?<whole>[0-9]+)")]
    Number { whole: u32, part: u32 },
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
