//! Numeric fields against `FromStr` and `from_str_radix`, with each kind of thing that a pattern can prove.

use std::fmt::Debug;
use tdfa::{Parse, ParseError};
use tdfa_oracle::rng::Rng;

/// The digits of `value`.
fn spelled(value: u128, radix: u32) -> String {
    let digit = char::from_digit((value % u128::from(radix)) as u32, radix).unwrap();
    let rest = value / u128::from(radix);
    if rest == 0 { digit.into() } else { format!("{}{digit}", spelled(rest, radix)) }
}

/// Numbers beside each power of two that bounds a type, and beside each power of the radix; and random ones.
fn magnitudes(radix: u32, rng: &mut Rng) -> Vec<String> {
    let bounds = [7, 8, 15, 16, 24, 31, 32, 53, 63, 64, 127].map(|bits| 1 << bits).into_iter().chain([0]);
    let powers = (0..).map_while(|exponent| u128::from(radix).checked_pow(exponent));
    let near = bounds.chain(powers).flat_map(|value| [-2, -1, 0, 1].map(|step| value.wrapping_add_signed(step)));
    let mut texts: Vec<String> = near.map(|value| spelled(value, radix)).collect();
    texts.extend(["340282366920938463463374607431768211456".into(), format!("1{}", "0".repeat(128))]);
    for length in (0..400).map(|index| index % 21) {
        texts.push((0..length).map(|_| spelled(rng.below(radix as usize) as u128, radix)).collect());
    }
    texts
}

/// Each magnitude as it is, and with signs, zeros, points, capitals, wide digits and rubbish.
fn texts(radix: u32) -> Vec<String> {
    let rng = &mut Rng::new(radix.into());
    let mut texts = Vec::new();
    for plain in magnitudes(radix, rng) {
        texts.extend(["", "+", "-", "0", "-00000000"].map(|lead| format!("{lead}{plain}")));
        texts.push(plain.to_uppercase());
        for intruder in [".", ".", rng.pick(&["٣", "７", "-", "+", "e", "/", ":", "g", "@", "..", " "])] {
            let (head, tail) = plain.split_at(rng.below(plain.len() + 1));
            texts.push(format!("{}{head}{intruder}{tail}", rng.pick(&["", "", "-", "+"])));
        }
    }
    texts
}

/// Checks each text that `pattern` matches, with underscores around it so that it lies anywhere in its source.
fn check<T: Debug>(
    pattern: &str,
    texts: &[String],
    ours: fn(&str) -> Result<T, ParseError>,
    theirs: fn(&str) -> Option<T>,
) {
    let (rng, whole) = (&mut Rng::new(1), regex::Regex::new(&format!("^(?:{pattern})$")).unwrap());
    let matching: Vec<_> = texts.iter().filter(|text| whole.is_match(text)).collect();
    assert!(matching.len() >= 10, "{pattern}");
    for text in matching {
        for (before, after) in [(0, 0), (rng.below(10), rng.below(10))] {
            let source = format!("{}{text}{}", "_".repeat(before), "_".repeat(after));
            let start = if text.is_empty() { source.len() } else { before };
            let expected = theirs(text).ok_or((Some("0"), start..start + text.len()));
            let found = ours(&source).map_err(|error| (error.field(), error.span()));
            // This tells -0.0 from 0.0, and a float is written with all its digits.
            assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{pattern} on {source}");
        }
    }
}

/// Checks a field of each type with each pattern.
macro_rules! check {
    ($radix:tt, $types:tt, [$($pattern:literal),*]) => {{
        let texts = texts(check!(@radix $radix));
        $(check!(@types $radix, $types, $pattern, texts);)*
    }};
    (@radix FromStr) => { 10 };
    (@radix $radix:literal) => { $radix };
    (@types FromStr, [$($type:ty),*], $pattern:literal, $texts:ident) => {$({
        #[derive(Parse)]
        #[regex("_*(" $pattern ")_*")]
        struct Field(#[tdfa(group = 1)] $type);
        check($pattern, &$texts, |source| Field::parse(source).map(|field| field.0), |text| text.parse().ok());
    })*};
    (@types $radix:literal, [$($type:ty),*], $pattern:literal, $texts:ident) => {$({
        #[derive(Parse)]
        #[regex("_*(" $pattern ")_*")]
        struct Field(#[tdfa(group = 1, radix = $radix)] $type);
        let theirs = |text: &str| <$type>::from_str_radix(text, $radix).ok();
        check($pattern, &$texts, |source| Field::parse(source).map(|field| field.0), theirs);
    })*};
}

#[test]
fn integers_are_those_of_from_str() {
    check!(FromStr, [u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize], [r"\d+", r"[-+]?\d*", "[^_]+"]);
    check!(FromStr, [u8, i8], [r"\d", r"\d\d", r"[0-9]{1,3}", r"[-+]\d\d", r"\d{3}"]);
    check!(FromStr, [u16, i32, u64], [r"\d{4}", r"-?\d{1,5}", r"[0-9]{8}", r"-?\d{9,10}", r"\d{1,16}", r"\d{16,20}"]);
}

#[test]
fn integers_in_a_radix_are_those_of_from_str_radix() {
    check!(16, [u8, i16, u32, i64, u128], [r"(?i)[-+]?[\da-f]+", "[0-9a-f]{2}", "(?i)[0-9a-f]{9,16}", "[^_]+"]);
    check!(16, [u16, u64], ["[0-9]{1,4}", r"(?i)[\da-f]{4}", r"[\da-f]{12}", r"[0-9a-g]+"]);
    check!(2, [u8, i64, u128], ["[01]+", r"-?\d+"]);
    check!(8, [u8, i32, u64], ["[0-7]{3}", "-?[0-7]+", "[0-9]+"]);
    check!(36, [u8, i64, u128], ["(?i)[-+]?[0-9a-z]+", r"[^\W_]{1,3}"]);
}

#[test]
fn floats_are_those_of_from_str() {
    check!(FromStr, [f32, f64], [r"\d+", r"-?\d+\.\d", r"[-+]?\d*\.\d*", r"\d\.\d{1,2}", r"[0-9.]{1,4}", "[^_]+"]);
}

#[test]
fn a_lexer_converts_alike() {
    #[derive(tdfa::Lexer, Debug, PartialEq)]
    #[tdfa(skip = " ")]
    enum Token {
        #[regex(r"[-+]?\d+")]
        Integer(i32),
        #[regex(r"0x([\da-f]+)")]
        Hex(#[tdfa(group = 1, radix = 16)] u64),
    }
    let integer = regex::Regex::new(r"^[-+]?\d+$").unwrap();
    let texts: Vec<String> = texts(10).into_iter().filter(|text| integer.is_match(text)).collect();
    let tokens = |source: String| Token::lex(&source).map(|token| Some(token.ok()?.0)).collect::<Vec<_>>();
    assert_eq!(tokens(texts.join(" ")), Vec::from_iter(texts.iter().map(|text| text.parse().ok().map(Token::Integer))));
    assert_eq!(tokens("0xffffffffffffffff 0x10000000000000000 0x٣".into()), [Some(Token::Hex(u64::MAX)), None, None]);
}
