//! Generated code beside names and attributes that could get in its way.
#![allow(non_camel_case_types, non_upper_case_globals, dead_code, clippy::upper_case_acronyms)]
#![deny(deprecated)]

use tdfa::{Engine, Lex};

/// Declares a constant of each name that generated code binds or declares, and uses every macro there.
mod crowded {
    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: u8 = 0;)* };
    }
    constants!(at b buffer class f found h haystack input key limit p q r0 record replacer rule slots source start state);
    constants!(tags text token value values w width TABLES MODE K Matcher rt __tdfa attempt);
    constants!(extras index SET FILTER pattern_0 slots_0 __tdfa0 __source __text __field __value __lexer __stop);
    unsafe extern "C" {
        static end: u8;
    }

    tdfa::regex!(pub struct Pair = r"(?<key>\w+)=(?<value>[0-9]{1,3})?(.*), (.*); ", history, tree);
    tdfa::regex!(pub struct Plain = r"\b(?<key>\w+)=(\d\d:\d\d)(.*), (.*); ");
    tdfa::tdfa!(pub struct Marks = "(1a2)*", history, tagged_string);

    #[derive(tdfa::Lexer)]
    pub enum Token<'h> {
        #[regex("(?<start>[a-z])(?<end>[0-9])?(?<text>-)*")]
        Word { start: &'h str, end: Option<u8>, text: Vec<char> },
    }

    #[derive(tdfa::Lexer)]
    #[tdfa(extras = u8)]
    pub enum Called {
        #[token("a", |_| start + 7)]
        A(u8),
    }

    #[derive(tdfa::Parse)]
    #[regex("(?<input>[0-9])+")]
    pub struct Digits {
        pub input: Vec<u8>,
    }

    tdfa::regex_set!(pub struct Set = ["ab", "(c)d"]);
}

#[test]
fn the_users_items_do_not_capture_bindings() {
    assert_eq!(crowded::Pair.captures("k=1, x; ").unwrap().value, Some("1"));
    assert_eq!(crowded::Plain.replace("k=12:30, x; ", "$key"), "k");
    assert_eq!(crowded::Marks.match_full("aa").unwrap().tags(), [Some(1), Some(2)]);
    let (crowded::Token::Word { start, end, text }, _) = crowded::Token::lex("a1--").next().unwrap().unwrap();
    assert_eq!((start, end, text.len()), ("a", Some(1), 2));
    assert!(matches!(crowded::Called::lex("a").next(), Some(Ok((crowded::Called::A(7), _)))));
    assert_eq!(crowded::Digits::parse("12").unwrap().input, [1, 2]);
    assert!(crowded::Set.matches("cd").eq([1]) && crowded::Plain.erase().captures_len() == 5);
}

#[test]
fn a_pattern_or_a_lexer_can_have_any_name() {
    macro_rules! check {
        ($($name:ident)*) => {$(
            assert!({ tdfa::regex!(struct $name = "(?<a>a)?b", history); $name.is_match("b") });
            assert!({ tdfa::tdfa!(struct $name = "a1"); $name.is_full_match("a") });
            assert!({ tdfa::regex_set!(struct $name = ["a"]); $name.is_match("a") });
            {
                #[derive(tdfa::Lexer, tdfa::Parse)]
                enum $name {
                    #[regex("(?<a>1)?b")]
                    A { a: ::core::option::Option<char> },
                }
                assert!(<$name>::lex("1b").all(|token| token.is_ok()));
            }
        )*};
    }
    check!(Option Some None Ok str u8 usize bool start f haystack Matcher TABLES K __tdfa __R __Error r#type core);
}

#[test]
fn a_variant_can_hide_the_constant_but_not_the_traits() {
    #[derive(tdfa::Lexer)]
    enum Token {
        #[token("engine")]
        ENGINE,
    }
    assert_eq!(<Token as Lex>::ENGINE, Engine::Registers);
    assert!(matches!(Token::lex("engine").next(), Some(Ok((Token::ENGINE, _)))));
}

#[test]
fn attributes_are_seen_through_cfg_attr() {
    tdfa::regex!(#[cfg_attr(all(), derive(Debug, PartialEq), cfg_attr(true, derive(std::clone::Clone)))] struct On = "a");
    tdfa::regex!(#[cfg_attr(any(), derive(Debug), cfg(any()))] struct Off = "a");
    tdfa::regex!(#[cfg_attr(all(), cfg(any()))] struct Chosen = "absent");
    tdfa::regex!(#[cfg_attr(all(), cfg(all()))] struct Chosen = "present");
    assert_eq!(format!("{On:?} {Off:?} {Chosen}"), "On Off present");
}

#[test]
fn deprecation_warns_only_where_the_item_is_used() {
    tdfa::regex!(#[deprecated = "old"] struct Old = "a");
    tdfa::tdfa!(#[cfg_attr(all(), deprecated(note = "old"))] struct Older = "a");
    #[derive(tdfa::Lexer)]
    enum Token {
        #[deprecated]
        #[token("a")]
        A,
    }
    #[expect(deprecated)]
    let found = Old.is_match("a") && Older.is_full_match("a");
    assert!(found && Token::lex("a").all(|token| token.is_ok()));
}

#[test]
fn groups_with_the_same_field_do_not_collide() {
    let captures =
        tdfa::regex!("(?<\u{212B}>a)(?<\u{C5}>b)(?<self>c)(?<self_>d)(?<__view>e)").captures("abcde").unwrap();
    assert_eq!((captures.Å, captures.self_, captures.__view), ("b", "d", "e"));
    assert_eq!((&captures["\u{212B}"], &captures["self"]), ("a", "c"));
}

#[test]
#[allow(non_snake_case)]
fn the_derive_names_fields_as_the_macro_does() {
    #[derive(tdfa::Lexer)]
    enum Token<'h> {
        #[regex("(?<self>a)(?<\u{212B}>b)+(?<crate>c)+(?<type>d)")]
        A { self_: &'h str, Å: Vec<char>, crate_: Vec<char>, r#type: char },
    }
    let (Token::A { self_, Å, crate_, r#type }, _) = Token::lex("abbcd").next().unwrap().unwrap();
    assert_eq!((self_, Å.len(), crate_.len(), r#type), ("a", 2, 1, 'd'));
}
