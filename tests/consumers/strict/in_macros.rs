//! Invocations whose parts come from a `macro_rules!`, as each kind of fragment.

macro_rules! setting {
    ($(#[$attribute:meta])* $visibility:vis $name:ident, $key:literal, $value:expr, $library:path $(, $option:ident)*) => {
        tdfa::regex!(
            $(#[$attribute])* $visibility struct $name = $key "=(?<value>(?&value))",
            define(value = $value), crate = $library $(, $option)*
        );
    };
}

macro_rules! keywords {
    ($name:ident: $($variant:ident $text:literal)*) => {
        #[derive(tdfa::Lexer, PartialEq)]
        enum $name {
            $(#[token($text)] $variant,)*
        }
    };
}

macro_rules! is_all {
    ($class:literal, $text:expr) => {
        tdfa::tdfa!("1" $class "*").is_full_match($text)
    };
}

/// Nothing here is exported, so rustc looks for what is unused.
mod private {
    macro_rules! types {
        ($token:ident $blank:ident $answer:ident) => {
            #[derive(tdfa::like_logos::Logos)]
            #[logos(extras = u8)]
            pub(crate) enum $token {
                #[token("a")]
                A,
            }

            #[derive(tdfa::Lexer)]
            #[tdfa(skip = " ")]
            pub(super) enum $blank {}

            #[derive(tdfa::Parse)]
            #[token("yes")]
            pub(crate) struct $answer;
        };
    }

    types!(Token Blank Answer);
}

setting!(
    /// A port number.
    pub Port, "port", "[0-9]+", ::tdfa, posix
);
keywords!(Keyword: If "if" Else "else");

pub(crate) fn works() -> bool {
    Port.captures("port=80").is_some_and(|setting| setting.value == "80")
        && Keyword::lex("elseif").flatten().map(|(token, _)| token).eq([Keyword::Else, Keyword::If])
        && is_all!("[a-z]", "word")
        && private::Token::lexer("aa").count() == 2
        && private::Blank::lex(" a ").count() == 1
        && "yes".parse::<private::Answer>().is_ok()
}
