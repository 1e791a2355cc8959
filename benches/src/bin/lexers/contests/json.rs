//! The tokens of JSON.

use super::reparse::{Number, Text};

/// An enum of the punctuation and keywords, and then of the variants given.
macro_rules! tokens {
    ($(#[$($attribute:tt)*])* enum $name:ident $(<$lifetime:lifetime>)? { $($variants:tt)* }) => {
        $(#[$($attribute)*])*
        pub enum $name $(<$lifetime>)? {
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token(":")] Colon,
            #[token(",")] Comma,
            #[token("true")] True,
            #[token("false")] False,
            #[token("null")] Null,
            $($variants)*
        }
    };
}

tokens! {
    #[derive(Debug, logos::Logos, tdfa::Lexer)]
    #[logos(skip r"[ \t\r\n]+")]
    #[tdfa(skip = r"[ \t\r\n]+")]
    enum Plain {
        #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
        Text,
        #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")]
        Number,
    }
}

tokens! {
    #[derive(Debug, tdfa::Lexer)]
    #[tdfa(skip = r"[ \t\r\n]+")]
    enum Captured<'h> {
        #[regex(r#""(?<body>(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*)""#)]
        Text { body: &'h str },
        #[regex(r"(?<whole>-?(?:0|[1-9][0-9]*))(?:\.(?<fraction>[0-9]+))?(?:[eE](?<exponent>[-+]?[0-9]+))?")]
        Number { whole: &'h str, fraction: Option<&'h str>, exponent: Option<&'h str> },
    }
}

tokens! {
    #[derive(Debug, logos::Logos, tdfa::Lexer)]
    #[logos(skip r"[ \t\r\n]+")]
    #[tdfa(skip = r"[ \t\r\n]+")]
    enum Reparsed<'h> {
        #[regex(
            r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
            |lexer| Text::new(lexer.slice())
        )]
        Text(Text<'h>),
        #[regex(
            r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?",
            |lexer| Number::new(lexer.slice())
        )]
        Number(Number<'h>),
    }
}
