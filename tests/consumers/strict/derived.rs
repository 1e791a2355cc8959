//! Erased patterns, sets, pieces, `Parse` and callbacks, with no allocator.

use tdfa::{Lexer, Parse, Regex, pieces, regex, regex_set};

pieces!(
    /// Pieces for other crates.
    pub numbers { digits = "[0-9]+" }
);
regex_set!(
    /// Enough patterns for the filter.
    pub struct Units = ["(?&digits)ms", "(?&digits)KiB", "(?<count>(?&digits))px", "([ab]*)a[ab]{30}"], use(numbers)
);

/// Patterns of one type.
pub static RULES: [Regex; 2] = [regex!("ies$").erase(), regex!("(s)$", engine = nfa).erase()];

/// A size.
#[derive(Parse, Debug, PartialEq)]
#[tdfa(use(numbers))]
#[regex("(?<width>(?&digits))(?:x(?<height>(?&digits)))?(?<unit>[a-z]+)")]
pub struct Size<'h> {
    width: u8,
    #[tdfa(with = str::parse)]
    height: Option<u8>,
    unit: &'h str,
}

/// Something with no fields.
#[derive(Parse, Debug, PartialEq)]
pub enum Answer {
    /// Yes.
    #[token("yes", ignore(case))]
    Yes,
}

/// Tokens with callbacks.
#[derive(Lexer, Debug, PartialEq)]
#[tdfa(like_logos, extras = usize, skip("\n", |lex| lex.extras += 1))]
pub enum Token {
    /// A number.
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u8),
    /// A mark.
    #[token("!", |lex| lex.extras > 0)]
    Mark,
}

/// A lexer is `Sync` wherever atomics can be loaded and stored, as on a Cortex-M0.
#[cfg(any(target_has_atomic = "8", target_feature = "mclass"))]
pub const LEXER_IS_SYNC: fn(&'static tdfa::like_logos::Lexer<'static, Token>) -> &'static dyn Sync = |lexer| lexer;

pub(crate) fn works() -> bool {
    Units.first("12px").is_some_and(|(index, captures)| index == 2 && &captures["count"] == "12")
        && RULES.iter().all(|rule| rule.is_match("ponies"))
        && Size::parse("3x4cm") == Ok(Size { width: 3, height: Some(4), unit: "cm" })
        && "YES".parse() == Ok(Answer::Yes)
        && Token::lexer("7\n!").eq([Ok(Token::Number(7)), Ok(Token::Mark)])
}
