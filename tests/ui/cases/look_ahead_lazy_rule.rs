#[derive(tdfa::Lexer)]
enum Token {
    #[regex(r"<.*?>(?=\s*;)")]
    Tag,
}

fn main() {
    assert!(Token::lex("text").next().is_some());
}
