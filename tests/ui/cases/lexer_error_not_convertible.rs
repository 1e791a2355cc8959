#[derive(tdfa::Lexer)]
#[tdfa(error = String)]
//~ E0277
//~ LexError
pub enum Token {
    #[token("a")]
    A,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
