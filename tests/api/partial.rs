//! The methods for a buffer that more text may follow.

use tdfa::{Partial, Pattern, regex};

fn answer<H: tdfa::Haystack + ?Sized>(
    pattern: impl Pattern<H>,
    text: &H,
    at: usize,
) -> Partial<std::ops::Range<usize>> {
    match pattern.captures_partial_at(text, at) {
        Partial::Match(captures) => Partial::Match(captures.get_match().range()),
        Partial::NeedMore { resume } => Partial::NeedMore { resume },
        Partial::Never => Partial::Never,
    }
}

const fn more<T>(resume: usize) -> Partial<T> {
    Partial::NeedMore { resume }
}

#[test]
fn a_match_comes_as_soon_as_it_is_certain() {
    regex!(struct Pair = r"(?<key>\w+)=(?<value>\d+)");
    assert!(matches!(Pair.captures_partial_at("- a=12;", 0), Partial::Match(pair) if pair.value == "12"));
    assert_eq!(["- a=12", "- a=", "- a=x", "- ", ""].map(|text| answer(Pair, text, 0)), [2, 2, 4, 2, 0].map(more));
    assert_eq!(answer(Pair, "a=1;", 9), more(9));
    assert_eq!(answer(regex!("ab"), "ab", 0), Partial::Match(0..2));
    assert_eq!(answer(regex!("a|ab"), "a", 0), Partial::Match(0..1));
    assert_eq!(answer(regex!("a|ab", posix), "a", 0), more(0));
    assert_eq!(answer(regex!("(?s)<.*?>"), "<a\n>", 0), Partial::Match(0..4));
    // An earlier start may yet win.
    assert_eq!(answer(regex!("abcd|b"), "abc", 0), more(0));
    assert_eq!(answer(regex!("abcd|b"), "abcx", 0), Partial::Match(1..2));
}

#[test]
fn assertions_wait_for_what_they_look_at() {
    assert_eq!([r"ab", "ab "].map(|text| answer(regex!(r"ab\b"), text, 0)), [more(0), Partial::Match(0..2)]);
    assert_eq!(
        ["a", "ab", "abd"].map(|text| answer(regex!("a(?!bc)"), text, 0)),
        [more(0), more(0), Partial::Match(0..1)]
    );
    assert_eq!(["f  ", "f  ("].map(|text| answer(regex!(r"\w(?=\s*\()"), text, 0)), [more(0), Partial::Match(0..1)]);
    assert_eq!(answer(regex!("a$"), "ba", 0), more(1));
    // The last two bytes start a character that may be a letter.
    assert_eq!(answer(regex!(r"\w+", bytes), &b"a\xE2\x84"[..], 0), more(0));
    assert_eq!(answer(regex!(r"\w+", bytes), &b"a\xFF"[..], 0), Partial::Match(0..1));
}

#[test]
fn a_failed_anchor_is_final() {
    let greeting = regex!(r"^HELO (\w+)\r\n");
    assert_eq!(
        ["HE", "HI", "HELO a\r\n"].map(|text| answer(greeting, text, 0)),
        [more(0), Partial::Never, Partial::Match(0..8)]
    );
    assert_eq!(answer(greeting.erase(), "HE", 1), Partial::Never);
    assert_eq!(answer(regex!("(?m)^a"), "b", 0), more(1));
}

#[test]
fn a_cut_inside_a_character_hides_no_start() {
    fn check(pattern: impl tdfa::Pattern<[u8]>) {
        let text = "one, two, +値値値値値値値値;".as_bytes();
        for cut in 1..text.len() {
            assert!(matches!(pattern.captures_partial_at(&text[..cut], 0), Partial::NeedMore { resume: 0 }), "{cut}");
        }
    }
    check(regex!(r"(?:[^ ]*, )+[-+].*;", bytes));
    check(regex!(r"(?:[^ ]*, )+[-+].*;", bytes, __without(attempts)));
    check(regex!(r"(?:[^ ]*, )+[-+].*値;", bytes));
}

#[test]
fn the_context_covers_what_assertions_read() {
    assert_eq!(regex!("a+").context_len(), 0);
    assert_eq!([regex!(r"\ba").context_len(), regex!("(?<=ab.)c").erase().context_len()], [4, 10]);
}

#[test]
fn a_prefix_with_tags() {
    let length = tdfa::tdfa!("[0-9]+1:");
    assert!(matches!(length.match_prefix_partial("12"), Partial::NeedMore { resume: 0 }));
    assert!(matches!(length.match_prefix_partial("12:"), Partial::Match(found) if found.tags() == [Some(2)]));
    assert!(matches!(length.match_prefix_partial("12x"), Partial::Never));
}

#[test]
fn a_member_of_a_set_and_a_dynamic_pattern() {
    let set = tdfa::regex_set!(["a+", "b+c"]);
    assert_eq!([0, 1].map(|index| answer(set.get(index).unwrap(), "aab", 0)), [Partial::Match(0..2), more(2)]);
    assert_eq!(answer(tdfa::dynamic::Regex::new("b+c").unwrap(), "aab", 0), more(2));
}

#[derive(tdfa::Lexer, Debug, PartialEq)]
#[tdfa(skip = " +")]
enum Token<'h> {
    #[regex("[a-z]+")]
    Name(&'h str),
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[token("/*", comment)]
    Comment,
}

fn comment<'h>(lexer: &mut tdfa::Lexer<'h, Token<'h>>) -> tdfa::Skip {
    lexer.bump(lexer.remainder().find("*/").map_or(lexer.remainder().len(), |end| end + 2));
    tdfa::Skip
}

#[test]
fn a_lexer_ends_before_a_token_that_could_change() {
    let lex = |source| {
        let mut lexer = Token::lex_partial(source);
        (lexer.by_ref().map(|item| item.map(|(token, _)| token).ok()).collect::<Vec<_>>(), lexer.position())
    };
    assert_eq!(lex("a bc"), (vec![Some(Token::Name("a"))], 2));
    assert_eq!(lex("a="), (vec![Some(Token::Name("a"))], 1));
    assert_eq!(lex("?=="), (vec![None, Some(Token::Equal)], 3));
    assert_eq!(lex("== /"), (vec![Some(Token::Equal)], 3));
    assert_eq!(lex("/* a */==/* b"), (vec![Some(Token::Equal)], 9));

    let mut lexer = Token::lex_partial("a bc");
    assert_eq!(lexer.by_ref().count(), 1);
    assert!(lexer.into_inner().eq([Ok((Token::Name("bc"), 2..4))]));
}

#[test]
fn a_callback_that_looks_on_gives_the_same_wherever_the_source_is_cut() {
    #[derive(tdfa::Lexer, Debug, PartialEq)]
    #[tdfa(skip = "[ \n]")]
    enum Note {
        #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(lex.remainder().len())))]
        Line,
        #[token("<", |lex| lex.remainder().find('>').map(|end| lex.bump(end + 1)))]
        Block(()),
        #[regex("[0-9]{3}", |lex| lex.slice().parse())]
        Byte(u8),
    }
    let source = "# a\n<b c> 999 100 <";
    let whole: Vec<_> = Note::lex(source).collect();
    for cut in 0..=source.len() {
        let (mut first, mut rest) = (Note::lex_partial(&source[..cut]), Note::lex(source));
        let mut items: Vec<_> = first.by_ref().collect();
        rest.bump(first.position());
        items.extend(rest);
        assert_eq!(items, whole, "{cut}");
    }
    // One that looks only at its token is final, even if it fails.
    assert_eq!(Note::lex_partial("999100").count(), 2);
}

#[test]
fn a_lexer_like_logos_keeps_its_extras_and_its_errors() {
    #[derive(tdfa::Lexer, Debug, PartialEq)]
    #[tdfa(like_logos, extras = u8)]
    enum Text {
        #[regex("'[a-z]*'", |lex| lex.extras += 1)]
        Quoted,
    }
    let mut lexer = Text::lexer_with_extras("'a''b-'c", 5).partial();
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), [Ok(Text::Quoted), Err(()), Err(())]);
    assert_eq!((lexer.position(), lexer.extras), (6, 6));
}
