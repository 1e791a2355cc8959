#[derive(tdfa::Lexer)]
#[tdfa(skip " +")]
pub enum Token {
    #[token("a")]
    A,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
