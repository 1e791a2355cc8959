#[derive(tdfa::Lexer)]
#[tdfa(error = Box<tdfa::LexError>)]
pub enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u8),
}

fn main() {
    assert!(Token::lex("text").all(|item| item.is_ok()));
}
