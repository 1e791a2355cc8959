#[derive(tdfa::Lexer)]
pub enum Token {
    #[token("end if"x)]
    End,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
