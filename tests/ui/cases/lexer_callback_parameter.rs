fn number(text: &str) -> Option<u8> {
    text.parse().ok()
}

#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("[0-9]+", number)]
    //~ E0308
    //~ Lexer<
    Number(u8),
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
