//! Fields that take a group by its number, or by another name than their own.
#![deny(deprecated)]

use tdfa::{Lexer, Parse};

#[test]
fn any_field_may_name_its_group() {
    #[derive(Parse, Debug, PartialEq)]
    #[tdfa(define(unit = "(px|em)"))]
    enum Op<'h> {
        #[regex(r"push (\d+)")]
        Push(#[tdfa(group = 1)] u32),
        #[regex(r"(say) (\w+)")]
        Echo(#[tdfa(group = 0)] &'h str),
        #[regex(r"(?!(x))(?<verb>sum)( (\d+))*(!)?")]
        Sum {
            #[tdfa(group = 4)]
            terms: Vec<u8>,
            #[tdfa(group = 5)]
            urgent: Option<char>,
            #[tdfa(with = |text: &str| u8::try_from(text.len()), group = verb)]
            length: u8,
            #[tdfa(group = 0)]
            line: &'h str,
        },
        #[regex(r"(?&unit) (\d+)")]
        Unit(#[tdfa(group = 2)] u8),
    }
    assert_eq!(["push 7", "say hi", "em 3"].map(Op::parse), [Ok(Op::Push(7)), Ok(Op::Echo("say hi")), Ok(Op::Unit(3))]);
    assert_eq!(Op::parse("sum 1 2"), Ok(Op::Sum { terms: vec![1, 2], urgent: None, length: 3, line: "sum 1 2" }));
}

#[test]
fn unnamed_fields_take_the_groups_in_order() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(\d+)x(\d+)")]
    struct Size(u8, u8);
    let error = Size::parse("3x400").unwrap_err();
    assert_eq!((Size::parse("3x4"), error.field(), error.span()), (Ok(Size(3, 4)), Some("1"), 2..5));

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'h> {
        #[regex("([a-z])([a-z])([a-z])?")]
        Word(#[tdfa(group = 0)] &'h str, #[tdfa(group = 2)] char, char, Option<char>),
        #[regex(r"(?:#(\d))+")]
        Marks(#[tdfa(group = 1)] Vec<u8>),
        #[token("#0")]
        Zero,
    }
    let tokens: Vec<_> = Token::lex("ab#1#2").map(|token| token.unwrap().0).collect();
    assert_eq!(tokens, [Token::Word("ab", 'b', 'a', None), Token::Marks(vec![1, 2])]);
}

#[test]
fn a_lone_field_still_takes_the_whole_match() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"say (\w+)")]
    struct Say(#[allow(deprecated)] String);
    assert_eq!(Say::parse("say hi"), Ok(Say("say hi".into())));

    #[expect(deprecated)]
    mod warned {
        #[derive(tdfa::Parse)]
        #[regex(r"(?<digit>\d)+")]
        pub struct Number(pub u8);
    }
    assert_eq!(warned::Number::parse("12").unwrap().0, 12);
}
