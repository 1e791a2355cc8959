//! What needs an allocator, but not the standard library.

use alloc::string::ToString;
use alloc::vec::Vec;

use tdfa::{Lexer, regex, tdfa};

regex!(
    /// Histories in registers.
    pub struct Row = r"^(?:(?<cell>\w+),?)*$", history
);
regex!(
    /// A parse tree, from a multi-pass TDFA.
    pub struct Nested = "((a)|b)+", tree
);
tdfa!(
    /// A tagged string.
    pub struct Tagged = "(1a2)*", tagged_string, history
);

/// A token with a list.
#[derive(Lexer, Debug, PartialEq)]
pub enum Token {
    /// Digits.
    #[regex("(?<digits>[0-9])+")]
    Number {
        /// Each digit.
        digits: Vec<u8>,
    },
}

pub(crate) fn works() -> bool {
    Row.captures("a,bc").is_some_and(|row| row.history("cell").count() == 2)
        && Row.replace("a,bc", "$cell") == "bc"
        && Nested.captures("ab").is_some_and(|c| c.tree().children().count() == 2)
        && Tagged.match_full("a").is_some_and(|found| found.tagged_string().to_string() == "1 a 2")
        && Token::lex("12").flatten().eq([(Token::Number { digits: [1, 2].into() }, 0..2)])
}
