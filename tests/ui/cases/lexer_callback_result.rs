#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Number(u8),
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
