#[derive(tdfa::Lexer)]
pub enum Token {
    #[token("a", ignore(ascii_case))]
    A,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
