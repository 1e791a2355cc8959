//! One source file, compiled with logos and with `like_logos`, gives the same tokens and spans.

use tdfa_oracle::rng::Rng;

mod ours {
    use tdfa::like_logos as logos;
    include!("ports/features.rs");
}

mod theirs {
    include!("ports/features.rs");
}

fn compare(ours: fn(&str) -> Vec<String>, theirs: fn(&str) -> Vec<String>) {
    let rng = &mut Rng::new(5);
    let pieces: Vec<&str> = "a|a|b|k|s|K|S|x|0|7|25|300|.| | |\t|\n|#|<|>|=|\"|é|\u{17F}|\u{212A}".split('|').collect();
    for _ in 0..3000 {
        let text: String = (0..rng.below(14)).map(|_| rng.pick(&pieces)).collect();
        assert_eq!(ours(&text), theirs(&text), "{text:?}");
    }
}

macro_rules! tests {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            compare(ours::$name, theirs::$name);
        }
    )*};
}

tests!(plain partial callbacks bytes generics modes sources subpatterns without_tokens debug);

#[test]
fn priorities() {
    assert_eq!(ours::priorities(), theirs::priorities());
    assert_eq!(ours::priorities(), ["Some(Ok(Rule)) Some(Ok(Rival))"; 9]);
}

#[test]
fn what_is_listed_as_different() {
    assert_eq!((ours::errors_beside_a_skip_in_any_case(), theirs::errors_beside_a_skip_in_any_case()), (0, 1));
    assert_eq!((ours::place_of_a_token(), theirs::place_of_a_token()), (Some(1), Some(1)));
}

/// Logos would refuse each of these lines.
#[test]
fn what_only_we_take() {
    #[derive(Default)]
    struct Opaque;

    #[derive(tdfa::like_logos::Logos, Debug, PartialEq)]
    #[logos(extras = Opaque, subpattern hash = "#")]
    #[tdfa(define(space = " "))]
    enum Token {
        #[regex("(?x) (?&hash) (?&space)")]
        Mark,
    }

    let mut lexer = Token::lexer("# ");
    assert_eq!((lexer.next(), lexer.position()), (Some(Ok(Token::Mark)), 2));
    assert_eq!(format!("{lexer:?}"), r##"Lexer { source: "# ", extras: .., .. }"##);
}
