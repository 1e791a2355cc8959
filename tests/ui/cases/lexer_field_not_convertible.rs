#[derive(tdfa::Lexer)]
pub enum Token {
    #[regex("[0-9]+")]
    Number(std::time::Duration),
    //~ a field of type `…Duration` cannot be made from text
    //~ this type does not implement `FromStr`
    //~ implement `FromStr` or derive `Parse` for it, or name a `fn(&str) -> Result<…Duration, E>` with `#[tdfa(with = ...)]`
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
