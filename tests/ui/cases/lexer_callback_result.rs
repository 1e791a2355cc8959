#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("[0-9]+", |lex| lex.slice().len())]
    //~ a callback for this variant cannot return `usize`
    //~ for a field of type `T`, return `T`, `Option<T>` or `Result<T, E>`; for a unit variant, `()`, `bool`,
    Number(u8),
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
