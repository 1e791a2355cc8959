//! The second parse that gives logos's tokens their fields: one pass, and no check of the syntax.

#[derive(Debug)]
pub struct Text<'h> {
    body: &'h str,
}

impl<'h> Text<'h> {
    #[inline]
    pub fn new(token: &'h str) -> Self {
        Self { body: &token[1..token.len() - 1] }
    }
}

#[derive(Debug)]
pub struct Comment<'h> {
    marker: Option<&'h str>,
    body: &'h str,
}

impl<'h> Comment<'h> {
    #[inline]
    pub fn new(token: &'h str) -> Self {
        let marker = token.starts_with("///").then(|| &token[2..3]);
        let rest = &token[2 + usize::from(marker.is_some())..];
        Self { marker, body: &rest[rest.bytes().take_while(|&byte| byte == b' ').count()..] }
    }
}

#[derive(Debug)]
pub struct Number<'h> {
    whole: &'h str,
    fraction: Option<&'h str>,
    exponent: Option<&'h str>,
}

impl<'h> Number<'h> {
    #[inline]
    pub fn new(token: &'h str) -> Self {
        // The first byte is a sign or a digit.
        let (whole, rest) = split_after_digits(token, 1);
        let (fraction, rest) = match rest.strip_prefix('.').map(|rest| split_after_digits(rest, 1)) {
            Some((fraction, rest)) => (Some(fraction), rest),
            None => (None, rest),
        };
        Self { whole, fraction, exponent: rest.get(1..) }
    }
}

#[derive(Debug)]
pub struct Based<'h> {
    width: u32,
    base: &'h str,
    digits: &'h str,
}

impl<'h> Based<'h> {
    #[inline]
    pub fn new(token: &'h str) -> Option<Self> {
        let (width, rest) = split_after_digits(token, 1);
        Some(Self { width: width.parse().ok()?, base: &rest[1..2], digits: &rest[2..] })
    }
}

#[inline]
fn split_after_digits(text: &str, from: usize) -> (&str, &str) {
    let digits = text.as_bytes()[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    text.split_at(from + digits)
}
