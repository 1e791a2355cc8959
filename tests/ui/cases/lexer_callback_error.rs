#[derive(tdfa::Lexer)]
#[tdfa(error = Box<tdfa::LexError>)]
pub enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    //~ this callback's error `…ParseIntError` does not convert into the lexer's `…LexError>`
    //~ implement `From<…ParseIntError>` for `…LexError>`, or use `map_err` or `ok` in the callback
    Number(u8),
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
