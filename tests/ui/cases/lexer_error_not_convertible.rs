#[derive(tdfa::Lexer)]
#[tdfa(error = String)]
pub enum Token {
    #[token("a")]
    A,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
