#[derive(tdfa::Lexer)]
#[tdfa(error(tdfa::LexError, make))]
pub enum Token {
    #[token("a")]
    A,
}

fn main() {}
