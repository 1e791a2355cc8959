//! Pattern text, from adjacent string literals.

use proc_macro2::Span;
use syn::LitStr;
use syn::parse::{Parse, ParseStream};

#[derive(Clone)]
pub(crate) struct Text {
    pub value: String,
    /// Where in the value each literal starts.
    literals: Vec<(usize, Span)>,
}

impl Text {
    pub fn new(value: String, span: Span) -> Self {
        Self { value, literals: vec![(0, span)] }
    }

    /// The literal that holds the byte at `offset`.
    pub fn span_at(&self, offset: usize) -> Span {
        self.literals.iter().rfind(|(start, _)| *start <= offset).map_or_else(Span::call_site, |literal| literal.1)
    }
}

impl Parse for Text {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.peek(syn::LitByteStr) {
            return Err(input.error("a pattern is a string, not a byte string\nhelp: remove the `b`; for bytes, write `(?-u:\\xFF)` and add the option `bytes`"));
        }
        if input.peek(syn::Lit) && !input.peek(LitStr) {
            return Err(input.error("expected the pattern as a string literal\nhelp: write it as `r\"...\"`"));
        }
        if !input.peek(LitStr) {
            return Err(input.error(
                "expected the pattern as a string literal\nhelp: a macro cannot read constants or other macros; \
                 put literals side by side, use `define(...)`, or use `tdfa::dynamic`",
            ));
        }
        let mut text = Self { value: String::new(), literals: Vec::new() };
        while input.peek(LitStr) {
            let literal: LitStr = input.parse()?;
            text.literals.push((text.value.len(), literal.span()));
            text.value += &literal.value();
        }
        Ok(text)
    }
}
