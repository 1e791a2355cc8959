#[derive(tdfa::Lexer)]
pub struct Token;

fn main() {}
