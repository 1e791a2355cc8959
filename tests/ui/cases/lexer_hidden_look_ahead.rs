#[derive(tdfa::Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex(r"[a-z]+(?=\s*\()")]
    Call,
}

fn main() {
    assert!(Token::lex("text").next().is_some());
}
