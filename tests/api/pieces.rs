//! `concat!` and `pieces!`.

use tdfa::{pieces, regex, regex_set, tdfa};

mod shared {
    tdfa::pieces!(pub(crate) net { octet = r"\d{1,3}", ip = r"(?&octet)(?:\.(?&octet)){3}" });
    tdfa::pieces! {
        /// Needs `word` from its user.
        pub list { words = concat!("(?&word)", "(?:,(?&word))*"), }
    }
}
use shared::net as addresses;

#[test]
fn concat_stands_wherever_a_literal_may() {
    macro_rules! anchored {
        ($body:expr) => {
            regex!(concat!("^", $body, "$"))
        };
    }
    assert_eq!(anchored!(core::concat!("[a-c]{", 2, '}', true, 1.5,)).as_str(), "^[a-c]{2}true1.5$");
    assert!(regex!("x" concat!("a"i, "(?&b)") concat!(), define(b = concat!("b", "+"))).is_match("xAbb"));
    assert!(tdfa!(concat!("a", "1")).is_full_match("a"));

    #[derive(tdfa::Lexer, Debug, PartialEq)]
    #[tdfa(skip = concat!(" ", "+"))]
    enum Token {
        #[token(concat!("+", "="))]
        Add,
        #[regex(concat!("[a-z]", "+"))]
        Name,
    }
    assert!(Token::lex("ab  +=").map(|item| item.unwrap().0).eq([Token::Name, Token::Add]));
}

#[test]
fn pieces_are_used_by_path() {
    regex!(struct Peer = r"(?<host>(?&ip)):(?<port>\d+)", use(crate::pieces::shared::net));
    assert_eq!(Peer.captures("at 10.0.0.1:80").unwrap().host, "10.0.0.1");
    assert!(tdfa!("1(?&octet)", use(addresses)).is_full_match("10"));
    assert!(regex_set!(["^(?&ip)", "(?&octet)$"], use(addresses)).matches("a1").eq([1]));

    #[derive(tdfa::Parse, tdfa::Lexer, Debug, PartialEq)]
    #[tdfa(use(shared::net))]
    enum Host {
        #[regex("(?&ip)")]
        Address(std::net::Ipv4Addr),
    }
    assert_eq!("1.2.3.4".parse(), Ok(Host::Address([1, 2, 3, 4].into())));
    assert_eq!(Host::lex("1.2.3.4").count(), 1);
}

#[test]
fn pieces_see_those_of_define_and_of_other_uses_in_any_order() {
    pieces!(local { port = r":\d+" });
    let before = regex!("^(?&words)$", define(word = "(?&ip)(?&port)"), use(shared::list, local), use(addresses));
    let after = regex!("^(?&words)$", use(addresses), use(shared::list), use(local), define(word = "(?&ip)(?&port)"));
    for re in [before.erase(), after.erase()] {
        assert!(re.is_match("1.1.1.1:1,2.2.2.2:22") && !re.is_match("1.1.1.1"));
    }
}

#[test]
fn the_same_piece_may_come_twice() {
    pieces!(more { octet = r"\d{1,3}", mask = "/(?&octet)" });
    assert!(regex!("^(?&ip)(?&mask)$", use(addresses, more, shared::net)).is_match("10.0.0.0/8"));
}
