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

setting!(
    /// A port number.
    pub Port, "port", "[0-9]+", ::tdfa, posix
);
keywords!(Keyword: If "if" Else "else");

pub(crate) fn works() -> bool {
    Port.captures("port=80").is_some_and(|setting| setting.value == "80")
        && Keyword::lex("elseif").flatten().map(|(token, _)| token).eq([Keyword::Else, Keyword::If])
        && is_all!("[a-z]", "word")
}
