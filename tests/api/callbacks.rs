//! What `#[derive(Lexer)]` has for those who come from logos.

use std::borrow::Cow;
use std::num::ParseIntError;
use std::ops::Range;
use tdfa::{Engine, Filter, Lex, LexError, LexErrorKind, LexWith, Lexer, Skip};

#[derive(Clone, Default, Debug, PartialEq)]
struct State {
    lines: usize,
}

#[derive(Debug, PartialEq)]
enum Problem {
    Lex(LexErrorKind, Range<usize>),
    Number,
    Unclosed,
}

impl From<LexError> for Problem {
    fn from(error: LexError) -> Self {
        Self::Lex(error.kind(), error.span())
    }
}

impl From<ParseIntError> for Problem {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[tdfa(extras = State, error = Problem, skip = " ")]
enum Token<'h> {
    #[regex("[a-z]+")]
    Name(&'h str),
    #[token("if")]
    If,
    #[token("select", ignore(case))]
    Select,
    #[regex("[a-f]+", priority = 3)]
    Hex,
    #[regex("0x[0-9a-f]+", |lex| u8::from_str_radix(&lex.slice()[2..], 16).ok())]
    #[regex("[0-9]+", callback = |lex| lex.slice().parse(), priority = 1)]
    Number(u8),
    #[token("/*", token)]
    #[token("\t", tdfa::skip)]
    #[token("\n", |lex| { lex.extras.lines += 1; Skip })]
    Ignored,
    #[regex("#+", |lex: &mut tdfa::Lexer<'h, Token<'h>>| Vec::<(u8, u8)>::with_capacity(lex.span().len()))]
    Pairs(Vec<(u8, u8)>),
    #[regex("!+", |lex| if lex.slice() == "!" { Filter::Skip } else { Filter::Emit("many") })]
    Bangs(&'static str),
    #[token("$", |lex| lex.bump(1))]
    #[token("?", |lex| lex.remainder().is_empty())]
    #[token("'", |_| Err(Problem::Unclosed))]
    Mark,
}

/// Its name is one that generated code binds elsewhere.
fn token<'h>(lex: &mut tdfa::Lexer<'h, Token<'h>>) -> Result<Skip, Problem> {
    lex.bump(lex.remainder().find("*/").ok_or(Problem::Unclosed)? + 2);
    Ok(Skip)
}

fn tokens<'h, T: LexWith<'h>>(lexer: tdfa::Lexer<'h, T>) -> Vec<Result<T, T::LexError>> {
    lexer.map(|item| item.map(|(token, _)| token)).collect()
}

#[test]
fn ties_go_by_priority_and_then_to_tokens_that_would_be_hidden() {
    let expected = [Token::If, Token::Name("iffy"), Token::Select, Token::Select, Token::Hex, Token::Name("ag")];
    assert_eq!(tokens(Token::lex("if iffy select SeLeCt af ag")), expected.map(Ok));
}

#[test]
fn a_token_that_is_only_partly_hidden_keeps_its_place() {
    #[derive(Lexer, Debug, PartialEq)]
    #[tdfa(skip = " ")]
    enum Word {
        #[regex("^[a-z]+")]
        First,
        #[token("if")]
        If,
    }
    assert_eq!(tokens(Word::lex("if if")), [Word::First, Word::If].map(Ok));
}

#[test]
fn a_token_wins_where_the_rules_have_no_tdfa() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Large {
        #[regex("[ab]*a[ab]{30}|[a-z]+")]
        Name,
        #[token("abba")]
        Band,
    }
    assert_eq!((Large::ENGINE, tokens(Large::lex("abba"))), (Engine::Lazy, vec![Ok(Large::Band)]));
}

#[test]
fn callbacks_give_values_skip_and_fail() {
    let values = [Token::Number(255), Token::Number(7), Token::Pairs(vec![]), Token::Bangs("many"), Token::Mark];
    assert_eq!(tokens(Token::lex("0xff/* x */7\t## ! !!?")), values.map(Ok));
    let refused = |span| Problem::Lex(LexErrorKind::Callback, span);
    let errors = [
        refused(0..5),
        Problem::Number,
        refused(9..10),
        Problem::Lex(LexErrorKind::NoMatch, 10..11),
        Problem::Unclosed,
        Problem::Unclosed,
    ];
    assert_eq!(tokens(Token::lex("0x100 256?%'/*")), errors.map(Err));
}

#[test]
fn the_lexer_knows_its_last_token_and_its_extras() {
    #[derive(Lexer)]
    #[tdfa(extras = State)]
    enum Line {
        #[regex(".+", |lex| lex.extras.lines)]
        Rest(usize),
    }
    let mut lexer = Token::lex_with("\n $x %\n rest", State { lines: 10 });
    assert_eq!((lexer.next(), lexer.span(), lexer.slice()), (Some(Ok((Token::Mark, 2..4))), 2..4, "$x"));
    assert!(lexer.next().unwrap().is_err() && lexer.slice() == "%");
    let mut lines = lexer.clone().morph::<Line>();
    assert!(matches!((lines.span(), lines.nth(1)), (Range { start: 5, end: 6 }, Some(Ok((Line::Rest(11), _))))));
    assert_eq!((lexer.by_ref().count(), lexer.span(), lexer.extras), (1, 12..12, State { lines: 12 }));
}

#[test]
fn extras_need_no_default_and_enums_may_be_generic() {
    #[derive(Lexer, Debug, PartialEq)]
    #[tdfa(extras = &'h [&'h str], skip = " ")]
    enum Item<'h, N, const K: usize>
    where
        N: Copy,
    {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]+", |lex| lex.extras.iter().position(|known| *known == lex.slice()).map(|index| index + K))]
        Known(usize),
        #[regex("'(?<text>[^']*)'")]
        Text { text: Cow<'h, str> },
    }
    let items = tokens(Item::<i8, 10>::lex_with("5 b 'c' z", &["a", "b"]));
    assert_eq!(items[..3], [Item::Number(5), Item::Known(11), Item::Text { text: "c".into() }].map(Ok));
    assert_eq!(items[3].as_ref().unwrap_err().to_string(), "the token at 8..9 is not valid");
}

/// Written as it would be by one who knows of neither extras nor error types.
#[test]
fn generic_code_over_lex_sees_a_plain_lexer() {
    fn count<'h, T: Lex<'h, Source = str>, U: Lex<'h, Source = T::Source>>(
        source: &'h <T as Lex<'h>>::Source,
    ) -> Result<usize, LexError> {
        fn is_shareable(_: &(impl Send + Sync)) {}
        let lexer = tdfa::Lexer::<T>::new(source);
        is_shareable(&lexer);
        let rest: &str = lexer.clone().morph::<U>().remainder();
        Ok(lexer.collect::<Result<Vec<_>, _>>()?.len() + rest.len())
    }
    fn inferred<'h, T: Lex<'h, Source = str>>(source: &'h str) -> Result<Vec<(T, Range<usize>)>, LexError> {
        Lexer::new(source).collect()
    }
    assert_eq!(inferred::<Plain>("1").unwrap().len(), 1);

    #[derive(Lexer)]
    enum Plain {
        #[regex("[0-9]", |lex| lex.slice().parse::<u8>().map(drop))]
        Digit,
    }
    let lex: for<'h> fn(&'h str) -> tdfa::Lexer<'h, Plain> = Plain::lex;
    assert_eq!((count::<Plain, Plain>("12"), lex("1").count()), (Ok(4), 1));
}

#[test]
fn like_logos_gives_bare_tokens_and_default_errors() {
    #[derive(Lexer, Debug, PartialEq)]
    #[tdfa(like_logos, skip = " ")]
    enum Bare {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Number(u8),
    }
    assert!(Bare::lexer("1 300 ?").eq([Ok(Bare::Number(1)), Err(()), Err(())]));

    #[derive(Lexer, Debug, PartialEq)]
    #[tdfa(like_logos, error = Option<tdfa::like_logos::Span>, extras = u8, skip("#.*", |lex| lex.extras += 1, priority = 3))]
    enum Placed {
        #[regex("[a#]", |lex| Err(lex.span()))]
        Wrong,
    }
    let mut spanned = Placed::lexer_with_extras("?a#", 5).spanned();
    assert!(spanned.by_ref().eq([(Err(None), 0..1), (Err(Some(1..2)), 1..2)]));
    assert_eq!(spanned.extras, 6);
}

#[test]
fn like_logos_an_error_spans_all_that_was_read_in_every_engine() {
    macro_rules! check {
        ($([$($switch:ident),*])*) => {$({
            #[derive(Lexer, Debug, PartialEq)]
            #[tdfa(like_logos, __without($($switch),*))]
            enum Literal {
                #[regex(r#""[^"\n]*""#)]
                Text,
                #[regex(r"#[0-9]{2}:[0-9]{1,3}é")]
                Time,
            }
            let source = "\"an unclosed string, of more than one vector: é\n#12:3456#12:3è#1";
            let spans: Vec<_> = Literal::lexer(source).spanned().map(|(item, span)| (item, &source[span])).collect();
            let errors = [&source[..48], "\n", "#12:345", "6", "#12:3", "è", "#1"];
            assert_eq!(spans, errors.map(|text| (Err(()), text)), "{:?}", Literal::ENGINE);
        })*};
    }
    check!([] [inline] [determinization] [determinization, caching]);
}

#[test]
fn like_logos_priorities_are_computed() {
    fn length<'h, T: tdfa::like_logos::Logos<'h>>(lex: &tdfa::like_logos::Lexer<'h, T>) -> usize {
        lex.span().len()
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[tdfa(like_logos, skip = "//[a-z]*", skip = " ")]
    enum Ranked {
        #[regex(".", priority = 1)]
        Other,
        #[regex("[a-zé]+|/+", length)]
        Word(usize),
        #[regex("(?:[a-c]é){2}|aaaaa")]
        Specific,
    }
    let expected = [Ranked::Word(1), Ranked::Other, Ranked::Specific, Ranked::Word(3)];
    assert!(Ranked::lexer("a ? // aébé ///").eq(expected.map(Ok)));
}

#[test]
fn a_bound_may_use_any_lifetime() {
    #[derive(Lexer)]
    enum Owned<S: for<'h> From<&'h str>> {
        #[regex("[a-z]+", |lex| S::from(lex.slice()))]
        Word(S),
    }
    assert!(matches!(Owned::<String>::lex("ab").next(), Some(Ok((Owned::Word(word), _))) if word == "ab"));
}
