#[derive(tdfa::Lexer)]
pub enum Token {
    #[token("a", |_| true, prio = 3)]
    A,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
