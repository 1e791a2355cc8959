#[derive(tdfa::Lexer)]
#[tdfa(ignore = " ")]
pub enum Token {
    #[token("+")]
    Plus,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
