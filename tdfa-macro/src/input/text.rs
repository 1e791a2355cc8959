//! Pattern text, from adjacent string literals and `concat!`.

use super::lists::list;
use proc_macro2::{Group, Span, TokenStream};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, Lit, LitByteStr, LitStr, Path, Token};
use tdfa_core::RuleOptions;
use tdfa_core::literals::{self, Literal};

/// The flags that a suffix can set.
const FLAGS: &str = "imsxUR";

#[derive(Clone)]
pub(crate) struct Text {
    pub value: String,
    /// Some literal has flags.
    pub has_suffix: bool,
    /// The bytes of the text that a `#[token]` spells.
    pub verbatim_len: usize,
    /// What its rule asks for, in a derive.
    pub options: RuleOptions,
    /// Where in the value each literal starts.
    literals: Vec<(usize, Span)>,
}

impl Text {
    /// Reads the literals of `#[token(...)]`, as a pattern that matches exactly their text.
    pub fn parse_verbatim(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut literals = Vec::new();
        let verbatim_len;
        if input.peek(LitByteStr) {
            let bytes: LitByteStr = input.parse()?;
            verbatim_len = bytes.value().len();
            let text = bytes.value().iter().map(|byte| format!(r"(?-u:\x{byte:02X})")).collect();
            literals.push((with_suffix(text, bytes.suffix(), bytes.span())?, bytes.span()));
        } else {
            literals = strings(input)?;
            verbatim_len = literals.iter().map(|(literal, _)| literal.text.len()).sum();
            literals.iter_mut().for_each(|(literal, _)| literal.text = tdfa_core::escape(&literal.text));
        }
        if let Some((_, span)) = literals.iter().find(|(literal, _)| !matches!(&*literal.flags, "" | "i")) {
            let message = "only the suffix `i` has a meaning for literal text\nhelp: remove the others, or use `#[regex]`, where the text is a pattern";
            return Err(Error::new(*span, message));
        }
        Ok(Self { verbatim_len, ..Self::joined(literals)? })
    }

    /// Reads the pattern of `#[regex(...)]`, which may be a byte string.
    pub fn parse_rule(input: ParseStream<'_>) -> syn::Result<Self> {
        let Some(bytes) = input.peek(LitByteStr).then(|| input.parse::<LitByteStr>()).transpose()? else {
            return input.parse();
        };
        Self::joined(vec![(with_suffix(pattern_of_bytes(&bytes), bytes.suffix(), bytes.span())?, bytes.span())])
    }

    fn joined(literals: Vec<(Literal, Span)>) -> syn::Result<Self> {
        let (literals, spans): (Vec<_>, Vec<_>) = literals.into_iter().unzip();
        let (value, starts) = literals::join(&literals).map_err(|index| {
            let message = "the flags of this suffix cannot be kept inside its literal\nhelp: beside other literals, \
                 it must hold whole groups and classes, with their quantifiers and with no `(?flags)`; \
                 or write `(?flags:...)` in the pattern";
            Error::new(spans[index], message)
        })?;
        let has_suffix = literals.iter().any(|literal| !literal.flags.is_empty());
        Ok(Self {
            value,
            has_suffix,
            verbatim_len: 0,
            options: RuleOptions::default(),
            literals: starts.into_iter().zip(spans).collect(),
        })
    }

    /// Turns on the flag `i`.
    pub fn ignore_case(&mut self) {
        const FLAG: &str = "(?i)";
        self.value.insert_str(0, FLAG);
        self.literals.iter_mut().skip(1).for_each(|(start, _)| *start += FLAG.len());
    }

    /// The literal that holds the byte at `offset`.
    pub fn span_at(&self, offset: usize) -> Span {
        self.literals.iter().rfind(|(start, _)| *start <= offset).map_or_else(Span::call_site, |literal| literal.1)
    }
}

impl Parse for Text {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Self::joined(strings(input)?)
    }
}

/// What a byte string means as a pattern: its classes and escapes are of bytes too.
pub(crate) fn pattern_of_bytes(bytes: &LitByteStr) -> String {
    let spelled = |byte: u8| if byte.is_ascii() { char::from(byte).to_string() } else { format!(r"\x{byte:02X}") };
    format!("(?-u){}", bytes.value().into_iter().map(spelled).collect::<String>())
}

/// One or more string literals or `concat!`s, side by side.
fn strings(input: ParseStream<'_>) -> syn::Result<Vec<(Literal, Span)>> {
    let mut literals = Vec::new();
    string(input, &mut literals)?;
    while input.peek(LitStr) || skip_concat(&input.fork()).is_some() {
        string(input, &mut literals)?;
    }
    Ok(literals)
}

/// Passes `concat!`, with any path before it, and gives its arguments.
fn skip_concat(input: ParseStream<'_>) -> Option<TokenStream> {
    let path = input.call(Path::parse_mod_style).ok()?;
    input.parse::<Token![!]>().ok()?;
    let arguments = input.parse::<Group>().ok()?.stream();
    (path.segments.last()?.ident == "concat").then_some(arguments)
}

/// One argument of `concat!`, which takes any literal but bytes.
fn argument(input: ParseStream<'_>, literals: &mut Vec<(Literal, Span)>) -> syn::Result<()> {
    let span = input.span();
    let text = match input.fork().parse() {
        Ok(Lit::Char(character)) => character.value().to_string(),
        Ok(Lit::Int(number)) => number.base10_digits().to_owned(),
        Ok(Lit::Float(number)) => number.base10_digits().to_owned(),
        Ok(Lit::Bool(value)) => value.value.to_string(),
        _ => return string(input, literals),
    };
    literals.push((Literal { text, flags: String::new() }, span));
    input.parse::<Lit>().map(drop)
}

/// One string literal or `concat!`.
fn string(input: ParseStream<'_>, literals: &mut Vec<(Literal, Span)>) -> syn::Result<()> {
    if skip_concat(&input.fork()).is_some() {
        let arguments = |input: ParseStream<'_>| list(input, |input| argument(input, literals));
        return arguments.parse2(skip_concat(input).unwrap_or_default());
    }
    if input.peek(LitByteStr) {
        return Err(input.error("a pattern is a string, not a byte string\nhelp: add the option `bytes`, and write it as `r\"(?-u)...\"`; without `(?-u)`, classes and `\\xFF` match characters and not bytes"));
    }
    if input.peek(syn::Lit) && !input.peek(LitStr) {
        return Err(input.error("expected the pattern as a string literal\nhelp: write it as `r\"...\"`"));
    }
    if !input.peek(LitStr) {
        return Err(input.error(
            "expected the pattern as a string literal\nhelp: a macro cannot read constants, or macros other than \
             `concat!`; share parts with `tdfa::pieces!`, or use `tdfa::Regex::new` with the feature `dynamic`",
        ));
    }
    let string: LitStr = input.parse()?;
    literals.push((with_suffix(string.value(), string.suffix(), string.span())?, string.span()));
    Ok(())
}

fn with_suffix(text: String, suffix: &str, span: Span) -> syn::Result<Literal> {
    let cause = match suffix.char_indices().find(|&(index, c)| !FLAGS.contains(c) || suffix[..index].contains(c)) {
        None => return Ok(Literal { text, flags: suffix.to_owned() }),
        Some((_, c)) if FLAGS.contains(c) => format!("the suffix has the flag `{c}` twice"),
        Some((_, c)) => format!("`{c}` in the suffix is not a flag"),
    };
    let cure = "a suffix sets the flags i, m, s, x, U and R, each once; to match `&[u8]`, add the option `bytes`";
    Err(Error::new(span, format!("{cause}\nhelp: {cure}")))
}
