//! The options after a pattern, or in `#[tdfa(...)]`.

use super::text::Text;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, LitInt, Path, Token, parenthesized};
use tdfa_core::{EngineChoice, History, Notation, Options, Origin};

pub(crate) struct Settings {
    pub options: Options,
    /// The value of the option `crate`.
    pub crate_path: Option<Path>,
    pub skips: Vec<Text>,
    pieces: Vec<Text>,
    history_keys: Vec<Span>,
    given: Vec<Ident>,
}

impl Settings {
    pub fn new(notation: Notation, has_alloc: bool) -> Self {
        let options = Options { notation, no_alloc: !has_alloc, ..Options::default() };
        Self {
            options,
            crate_path: None,
            skips: Vec::new(),
            pieces: Vec::new(),
            history_keys: Vec::new(),
            given: Vec::new(),
        }
    }

    /// Reads options with commas between, up to the end of the input.
    pub fn parse(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        list(input, |input| self.option(input))
    }

    fn valid_options(&self) -> &'static [&'static str] {
        match self.options.notation {
            Notation::Tags => &["bytes", "posix", "history", "tagged_string", "define", "engine", "crate"],
            Notation::Regex => &["bytes", "posix", "history", "tree", "define", "engine", "crate"],
            Notation::Lexer => &["skip", "bytes", "define", "crate"],
        }
    }

    fn option(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let help = || format!("help: the options are `{}`", self.valid_options().join("`, `"));
        let name = Ident::parse_any(input)
            .map_err(|error| Error::new(error.span(), format!("expected an option\n{}", help())))?;
        let word = name.to_string();
        if !self.valid_options().contains(&&*word) && word != "__without" {
            return Err(Error::new(name.span(), format!("unknown option `{word}`\n{}", help())));
        }
        if self.given.contains(&name) && word != "skip" && word != "define" {
            return Err(Error::new(name.span(), format!("the option `{word}` is given twice\nhelp: remove one")));
        }
        if self.options.no_alloc && matches!(&*word, "history" | "tagged_string" | "tree") {
            return Err(needs_alloc(name.span(), &word));
        }
        match &*word {
            "bytes" => self.options.bytes = true,
            "posix" => self.options.posix = true,
            "tagged_string" | "tree" => self.options.derivation = true,
            "history" if input.peek(syn::token::Paren) => self.history(input)?,
            "history" => self.options.history = History::All,
            "define" => parenthesized_list(input, |input| self.piece(input))?,
            "engine" => self.engine(input)?,
            "crate" => self.crate_path = Some(after_equals(input)?.call(Path::parse_mod_style)?),
            "skip" => self.skips.push(after_equals(input)?.parse()?),
            _ => parenthesized_list(input, |input| self.switch_off(input))?,
        }
        self.given.push(name);
        Ok(())
    }

    fn history(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let mut keys = Vec::new();
        parenthesized_list(input, |input| {
            self.history_keys.push(input.span());
            keys.push(match input.parse::<Option<LitInt>>()? {
                Some(number) if !number.suffix().is_empty() => {
                    return Err(Error::new(number.span(), "this number has a suffix\nhelp: remove it"));
                }
                Some(number) => number.base10_digits().to_owned(),
                None => Ident::parse_any(input)
                    .map_err(|_| input.error("expected the number or name of a tag or group"))?
                    .unraw()
                    .to_string(),
            });
            Ok(())
        })?;
        self.options.history = History::Listed(keys);
        Ok(())
    }

    fn piece(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let (name, text) = (Ident::parse_any(input)?, after_equals(input)?.parse::<Text>()?);
        self.options.defines.push((name.unraw().to_string(), text.value.clone()));
        self.pieces.push(text);
        Ok(())
    }

    fn engine(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let span = after_equals(input)?.span();
        self.options.engine = match input.parse::<Ident>().map(|name| name.to_string()).as_deref() {
            Ok("auto") => EngineChoice::Auto,
            Ok("registers") => EngineChoice::Registers,
            Ok("multipass") if self.options.no_alloc => return Err(needs_alloc(span, "engine = multipass")),
            Ok("multipass") => EngineChoice::Multipass,
            Ok("nfa") => EngineChoice::Nfa,
            _ => {
                return Err(Error::new(
                    span,
                    "unknown engine\nhelp: the engines are `auto`, `registers`, `multipass`, `nfa`",
                ));
            }
        };
        Ok(())
    }

    /// The unstable `__without(...)`, for tests and measurements.
    fn switch_off(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let name: Ident = input.parse()?;
        let switches = self.options.optimizations.without(&name.to_string());
        self.options.optimizations = switches.ok_or_else(|| Error::new(name.span(), "unknown optimisation"))?;
        Ok(())
    }

    /// Runs `stage` of the compiler, and puts any error on the tokens at fault.
    pub fn run<T>(
        &self,
        stage: fn(&[&str], &Options) -> Result<T, tdfa_core::Error>,
        patterns: &[&Text],
        whole: Span,
    ) -> syn::Result<T> {
        let values: Vec<&str> = patterns.iter().map(|text| &*text.value).collect();
        stage(&values, &self.options).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let span = match error.origin() {
                Origin::Rule(index) => patterns[index].span_at(offset),
                Origin::Piece(index) => self.pieces[index].span_at(offset),
                Origin::History(index) => self.history_keys[index],
                Origin::Engine => self.given.iter().find(|name| *name == "engine").map_or(whole, Ident::span),
                Origin::Whole => whole,
            };
            Error::new(span, error)
        })
    }
}

fn needs_alloc(span: Span, option: &str) -> Error {
    Error::new(
        span,
        format!("`{option}` needs an allocator\nhelp: enable the feature `alloc` of tdfa, or remove the option"),
    )
}

fn after_equals(input: ParseStream<'_>) -> syn::Result<ParseStream<'_>> {
    let missing = |_| input.error("expected `=`\nhelp: this is written `name = value`");
    input.parse::<Token![=]>().map(|_| input).map_err(missing)
}

fn list(input: ParseStream<'_>, mut item: impl FnMut(ParseStream<'_>) -> syn::Result<()>) -> syn::Result<()> {
    while !input.is_empty() {
        item(input)?;
        if input.peek(Token![;]) && !input.peek2(Ident::peek_any) {
            input.parse::<Token![;]>()?;
        } else if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

fn parenthesized_list(input: ParseStream<'_>, item: impl FnMut(ParseStream<'_>) -> syn::Result<()>) -> syn::Result<()> {
    let content;
    parenthesized!(content in input);
    list(&content, item)
}
