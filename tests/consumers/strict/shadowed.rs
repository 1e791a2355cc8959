//! Generated code where the prelude's names mean something else.

#[allow(dead_code, unused_macros, non_camel_case_types)]
#[no_implicit_prelude]
mod hostile {
    macro_rules! shadow {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    shadow!(Option Some None Result Ok Err Default Clone Copy Debug Iterator Into From Sized Send Sync Vec Box String);
    shadow!(Fn FnMut FromStr Range Match Captures Pattern Engine Partial Read Stream reader stop);
    shadow!(str usize u8 u16 u32 u64 bool char);
    mod core {}
    mod std {}
    mod alloc {}
    mod tdfa {}
    macro_rules! matches {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    macro_rules! panic {
        () => {};
    }

    ::tdfa::tdfa!(pub(super) struct Tags = "(1a2)*(?<rest>[^;]*)");
    ::tdfa::regex!(pub(super) struct Pair = r"(?<key>\w+)=(?<value>[0-9]{1,3})?(.*), (.*); ");
    ::tdfa::regex!(pub(super) struct Tables = "(?<key>a)+", __without(inline));
    ::tdfa::regex!(pub(super) struct Simulated = "(?<key>a)+", bytes, engine = nfa);

    ::tdfa::pieces!(letters { word = "[a-z]+" });
    ::tdfa::regex_set!(pub(super) struct Set = ["(?&word)1"], use(letters));

    #[derive(::tdfa::Lexer)]
    #[tdfa(extras = (), skip(" ", ::tdfa::skip))]
    pub(super) enum Called {
        #[token("a", |_| true)]
        A,
    }

    #[derive(::tdfa::Lexer, ::tdfa::Parse)]
    pub(super) enum Token<'h> {
        #[regex("[a-z]+")]
        Name(&'h ::core::primitive::str),
        #[regex("(?<sign>-)?(?<size>[0-9]+)")]
        Number { sign: ::core::option::Option<::core::primitive::char>, size: ::core::primitive::u8 },
    }
}

pub(crate) fn works() -> bool {
    use hostile::{Called, Pair, Set, Simulated, Tables, Tags, Token};
    let mut tokens = Token::lex("ab-7").flatten();
    Tags.match_full("aab").is_some_and(|found| found.rest == "b")
        && Pair.captures("k=1, x; ").is_some_and(|pair| pair.value == Some("1"))
        && Tables.erase().is_match("a")
 && Set.is_match("a1")
 && Token::parse("-7").is_ok()
 && Called::lex(" a").count() == 1
        && Simulated.is_match(b"a")
        && matches!(tokens.next(), Some((Token::Name("ab"), _)))
        && matches!(tokens.next(), Some((Token::Number { sign: Some('-'), size: 7 }, _)))
}
