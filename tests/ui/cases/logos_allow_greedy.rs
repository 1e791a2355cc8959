#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("//.*", tdfa::skip, allow_greedy = true)]
    Comment,
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
