// A lexer for each feature of logos. This file is compiled with logos, and with `tdfa::like_logos` under that name.

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span};
use std::fmt::Debug;
use std::num::ParseIntError;

fn listed<T: Debug>(items: impl Iterator<Item = T>) -> Vec<String> {
    items.map(|item| format!("{item:?}")).collect()
}

#[derive(Logos, Debug, PartialEq, Clone)]
#[logos(skip r"[ \t]+", export_dir = "graphs", utf8 = true)]
#[logos(subpattern digit = "[0-9]", subpattern number = "(?&digit)+")]
#[logos(crate = logos)]
enum Plain<'a> {
    #[token("ab")]
    #[token("ba")]
    Pair,
    #[token("ks", ignore(case))]
    AnyCase,
    #[regex("[a-z]+")]
    Name(&'a str),
    #[regex("x[a-z]", priority = 9)]
    Favoured,
    #[token("xa", priority = 1)]
    Hidden,
    #[regex(r"(?&number)(\.(?&number))?")]
    Number,
    #[regex("<.*?>")]
    Lazy,
    #[regex(r"#.*", logos::skip, allow_greedy = true)]
    Comment,
    #[regex(b"=+")]
    FromBytes,
}

pub fn plain(text: &str) -> Vec<String> {
    let lexer = Plain::lexer(text);
    assert_eq!(Source::slice(lexer.source(), 0..Source::len(text)), Some(text));
    listed(lexer.clone().spanned())
}

pub fn partial(text: &str) -> Vec<String> {
    let mut lexer = Lexer::<Plain<'_>>::new_partial(text);
    let mut items = listed(lexer.by_ref());
    items.push(format!("{:?} {}", lexer.span(), lexer.remainder()));
    items
}

#[derive(Debug, Default, Clone, PartialEq)]
enum Problem {
    #[default]
    Unknown,
    At(Span),
    Number(String),
    Refused,
}

impl From<ParseIntError> for Problem {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error.to_string())
    }
}

fn by_length(lexer: &mut Lexer<'_, Called>) -> FilterResult<usize, Problem> {
    match lexer.slice().len() {
        1 => FilterResult::Skip,
        2 => FilterResult::Error(Problem::Refused),
        length => FilterResult::Emit(length),
    }
}

fn skipped(_: &mut Lexer<'_, Called>) -> Result<Skip, Problem> {
    Ok(Skip)
}

fn up_to_quote(lexer: &mut Lexer<'_, Called>) -> Option<String> {
    lexer.bump(lexer.remainder().find('"')? + 1);
    Some(lexer.slice().to_owned())
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = (usize, usize), error(Problem, |lex| Problem::At(lex.span())))]
#[logos(skip("\n", |lex| lex.extras.0 += 1))]
#[logos(skip(" +", callback = |_| Skip, priority = 3))]
#[logos(skip("\t+", |lex| if lex.slice().len() > 1 { Err(Problem::Refused) } else { Ok(()) }))]
enum Called {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("a+", by_length)]
    Length(usize),
    #[token("\"", up_to_quote)]
    Text(String),
    #[regex("b+", |lex| lex.slice().len() > 1)]
    Twice,
    #[regex("k+", |lex| if lex.slice().len() > 1 { Filter::Emit(lex.extras.0) } else { Filter::Skip })]
    Line(usize),
    #[token("#", |lex| { lex.extras.1 += 1; Called::Line(lex.extras.1) })]
    #[regex("<+", |lex| if lex.slice().len() > 1 { Ok(Called::Twice) } else { Err(Problem::Refused) })]
    #[regex(">+", |lex| if lex.slice().len() > 1 { Filter::Emit(Called::Byte(0)) } else { Filter::Skip })]
    #[regex("=+", |lex| if lex.slice().len() > 1 { FilterResult::Emit(Called::Byte(1)) } else { FilterResult::Error(Problem::Unknown) })]
    #[token("x", skipped)]
    #[token(".", |_| ())]
    Other,
}

pub fn callbacks(text: &str) -> Vec<String> {
    listed(Called::lexer_with_extras(text, (1, 0)).spanned())
}

#[derive(Logos, Debug, PartialEq)]
#[logos(utf8 = false, error(Problem))]
#[logos(subpattern high = b"[\x80-\xBF]", subpattern letter = "[a-zé]")]
enum Bytes<'s> {
    #[regex(b"\xC5(?&high)")]
    Raw(&'s [u8]),
    #[regex(br"\d+[^\x00-\x7F]?")]
    Digits,
    #[regex(b"#(?&letter)")]
    Letter,
    #[token(b"\xE2\x84")]
    #[token(b"K", ignore(case))]
    Half,
}

pub fn bytes(text: &str) -> Vec<String> {
    listed(Bytes::lexer(text.as_bytes()).spanned())
}

#[derive(Logos, Debug, PartialEq)]
#[logos(type S = &str, type N = u16, extras = Vec<&'s str>)]
enum Generic<S, N> {
    #[regex("[a-z]+")]
    Name(S),
    #[regex("[0-9]+", |lex| { lex.extras.push(lex.slice()); lex.slice().parse().ok() })]
    Number(N),
}

#[derive(Logos, Debug, PartialEq)]
#[logos(lifetime = 'source, extras = &'other str)]
enum TwoLifetimes<'other, 'source> {
    #[regex("[a-z]+")]
    Name(&'source str),
    #[token("#", |lex| lex.extras)]
    Other(&'other str),
}

#[derive(Logos, Debug, PartialEq)]
#[logos(lifetime = none, extras = &'s str)]
enum Detached<'s> {
    #[token("#", |lex| lex.extras)]
    Other(&'s str),
}

pub fn generics(text: &str) -> Vec<String> {
    let mut lexer = Generic::lexer(text);
    let generic = listed(lexer.by_ref());
    // These tokens outlive their source.
    let detached: Vec<_> = Detached::lexer_with_extras(&text.to_uppercase(), "kept").collect();
    let two = listed(TwoLifetimes::lexer_with_extras(text, "other"));
    [generic, listed(lexer.extras.iter()), two, listed(detached.iter())].concat()
}

#[derive(Logos, Debug, PartialEq, Clone)]
enum Outer {
    #[token("\"", |lex| {
        let mut inner = lex.clone().morph::<Inner>();
        let count = inner.by_ref().take_while(|token| *token != Ok(Inner::Quote)).count();
        *lex = inner.morph();
        count
    })]
    Text(usize),
    #[regex("[^\"]+")]
    Plain,
}

#[derive(Logos, Debug, PartialEq, Clone)]
enum Inner {
    #[token("\"")]
    Quote,
    #[regex("[a-z]+")]
    Word,
}

pub fn modes(text: &str) -> Vec<String> {
    [Lexer::<Outer>::new(text), Lexer::new_partial(text)].map(|lexer| listed(lexer.spanned())).concat()
}

#[derive(Logos, Debug, PartialEq)]
enum Renamed<'a> {
    #[regex("[a-zé]+", |lex| Vec::<&'s str>::from([lex.slice()]))]
    Word(Vec<&'a str>),
}

pub fn sources(text: &str) -> Vec<String> {
    use logos::Source;
    fn repeats<'s, T: Logos<'s>>(mut lexer: Lexer<'s, T>) -> usize {
        let slices: Vec<_> = std::iter::from_fn(|| lexer.next().map(|token| token.ok().map(|_| lexer.slice()))).collect();
        slices.windows(2).filter(|pair| pair[0].is_some() && pair[0] == pair[1]).count()
    }
    let boundaries = (0..=text.len()).map(|index| (text.is_boundary(index), text.find_boundary(index)));
    [listed(Renamed::lexer(text).flatten()), listed([repeats(Inner::lexer(text))].iter()), listed(boundaries)].concat()
}

#[derive(Logos, Debug, PartialEq)]
#[logos(subpattern pair = "a b", subpattern word = r"\w+", subpattern spread = "(?x) k (?&pair)")]
#[logos(skip "(?x) = (?&pair)")]
enum Flagged {
    #[regex("(?x) (?&pair) +")]
    Spread,
    #[regex("(?&pair)")]
    Spaced,
    #[regex("(?&spread)")]
    Nested,
    #[regex("(?-u)<(?&word)")]
    #[regex(b">(?&word)")]
    Unicode,
}

pub fn subpatterns(text: &str) -> Vec<String> {
    listed(Flagged::lexer(&format!("ab a b kab ka b =ab <é >é {text}")).spanned())
}

/// For each rule, the tokens of its text beside rivals whose priorities are one below and one above that which it should have.
macro_rules! between_rivals {
    ($($rule:meta, $text:literal, $below:tt, $above:tt;)*) => {
        vec![$({
            #[derive(Logos, Debug)]
            #[logos(utf8 = false, subpattern tail = b"\xA9")]
            enum Below { #[token($text, priority = $below)] Rival, #[$rule] Rule }
            #[derive(Logos, Debug)]
            #[logos(utf8 = false, subpattern tail = b"\xA9")]
            enum Above { #[$rule] Rule, #[token($text, priority = $above)] Rival }
            let text: &[u8] = $text.as_ref();
            format!("{:?} {:?}", Below::lexer(text).next(), Above::lexer(text).next())
        }),*]
    };
}

pub fn priorities() -> Vec<String> {
    between_rivals! {
        regex(b"\xC3\xA9"), "é", 1, 3;
        regex(b"\xC3(?&tail)"), "é", 1, 3;
        regex(b"(\xC3)\xA9"), "é", 3, 5;
        regex(b"(?:\xC3\xA9){2,}"), "éé", 3, 5;
        regex(b"\xC3\xA9x|\xC3\xA8y"), "éx", 3, 5;
        regex(r"é(?-u:\xFF)"), b"\xC3\xA9\xFF", 5, 7;
        token(b"\xC3\xA9"), "é", 3, 5;
        token("ẞ", ignore(case)), "ẞ", 5, 7;
        token("\u{212A}.", ignore(case)), "k.", 7, 9;
    }
}

#[derive(Logos, Debug)]
#[logos(skip " +", skip "a+b")]
enum OnlySkips {}

#[derive(Logos, Debug)]
#[logos(extras = usize, skip("[a-z]", |lex| lex.extras += 1))]
enum Counted {}

#[derive(Logos, Debug)]
enum NoRules {}

pub fn without_tokens(text: &str) -> Vec<String> {
    let mut counted = Counted::lexer(text);
    let errors = [listed(OnlySkips::lexer(text).spanned()), listed(NoRules::lexer(text).spanned()), listed(counted.by_ref())];
    [errors.concat(), vec![counted.extras.to_string()]].concat()
}

pub fn debug(text: &str) -> Vec<String> {
    let mut lexer = Generic::lexer(text);
    lexer.next();
    vec![format!("{lexer:?} {:#?} {:?}", Plain::lexer(text), Bytes::lexer(text.as_bytes()))]
}

#[derive(Logos, Debug)]
#[logos(skip("a", ignore(case)))]
enum AnyCase {}

pub fn errors_beside_a_skip_in_any_case() -> usize {
    AnyCase::lexer("aA").count()
}

pub fn place_of_a_token() -> Option<usize> {
    Inner::lexer("a\"").by_ref().position(|token| token == Ok(Inner::Quote))
}
