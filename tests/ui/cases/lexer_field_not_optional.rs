#[derive(tdfa::Lexer)]
pub enum Token<'h> {
    #[regex(r"(?<whole>[0-9]+)(?:\.(?<part>[0-9]+))?")]
    Number { whole: u32, part: &'h str },
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
