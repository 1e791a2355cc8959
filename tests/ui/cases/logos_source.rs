#[derive(tdfa::Lexer)]
#[tdfa(utf8 = false)]
pub enum Token {
    #[token("a")]
    A,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
