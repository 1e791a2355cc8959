//! The options after a pattern, or in `#[tdfa(...)]`.

use super::attributes::Attributes;
use super::call::Call;
use super::lists::{after_equals, list, parenthesized_list};
use super::logos;
use super::pieces::{Piece, in_order_of_use};
use super::text::Text;
use super::warning::Warning;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, LitInt, Path, Token, Type};
use tdfa_core::{EngineChoice, History, Notation, Options, Origin, limits};

/// The macro or derive whose options are read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Macro {
    Tags,
    Regex,
    Set,
    Lexer,
    /// A lexer that was written for logos.
    Logos,
    Parse,
}

/// The value of the option `skip`.
pub(crate) enum Skip {
    Pattern(Text),
    /// Parentheses that hold what those of `#[regex]` do.
    Rule(Group),
}

pub(crate) struct Settings {
    pub options: Options,
    /// The value of the option `crate`.
    pub crate_path: Option<Path>,
    /// The first path in `use` whose pieces have not been imported yet.
    pub to_import: Option<Path>,
    pub skips: Vec<Skip>,
    /// The names of the pieces that were written as subpatterns of logos.
    pub subpatterns: Vec<String>,
    pub like_logos: bool,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<TokenStream>,
    pub kind: Macro,
    /// The pieces of the paths in `use` that are still to be read, last first.
    imported: Vec<Group>,
    pieces: Vec<Piece>,
    history_keys: Vec<Span>,
    given: Vec<Ident>,
}

impl Settings {
    pub fn new(kind: Macro, call: &Call) -> Self {
        let notation = match kind {
            Macro::Tags => Notation::Tags,
            Macro::Lexer | Macro::Logos => Notation::Lexer,
            Macro::Regex | Macro::Set | Macro::Parse => Notation::Regex,
        };
        Self {
            options: Options {
                notation,
                whole: kind == Macro::Parse,
                exact_stops: matches!(kind, Macro::Parse | Macro::Logos),
                all_greedy: kind == Macro::Logos,
                no_alloc: !call.has_alloc,
                ..Options::default()
            },
            crate_path: None,
            to_import: None,
            skips: Vec::new(),
            subpatterns: Vec::new(),
            like_logos: kind == Macro::Logos,
            extras: None,
            error: None,
            error_callback: None,
            kind,
            imported: call.imported.iter().rev().cloned().collect(),
            pieces: Vec::new(),
            history_keys: Vec::new(),
            given: Vec::new(),
        }
    }

    /// Reads what follows the pattern of a macro. Only the item form may end with a semicolon.
    pub fn parse_after_pattern(&mut self, input: ParseStream<'_>, is_item: bool) -> syn::Result<()> {
        if is_item && input.peek(Token![;]) {
            input.parse::<Token![;]>()?;
        } else if !input.is_empty() {
            input.parse::<Token![,]>()?;
            self.parse(input)?;
        }
        Ok(())
    }

    /// Reads options with commas between, up to the end of the input.
    pub fn parse(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        list(input, |input| self.option(input))?;
        let pieces = in_order_of_use(&self.pieces).into_iter();
        self.options.defines = pieces.map(|piece| (piece.name.to_string(), piece.text.value.clone())).collect();
        Ok(())
    }

    fn valid_options(&self) -> &'static [&'static str] {
        match self.kind {
            Macro::Tags => {
                &["bytes", "posix", "history", "tagged_string", "define", "use", "engine", "cache_limit", "crate"]
            }
            Macro::Regex => &["bytes", "posix", "history", "tree", "define", "use", "engine", "cache_limit", "crate"],
            Macro::Set => &["bytes", "posix", "define", "use", "engine", "cache_limit", "crate"],
            Macro::Lexer | Macro::Logos => {
                &["skip", "extras", "error", "like_logos", "bytes", "define", "use", "cache_limit", "crate"]
            }
            Macro::Parse => &["bytes", "define", "use", "cache_limit", "crate"],
        }
    }

    fn option(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let help = || format!("help: the options are `{}`", self.valid_options().join("`, `"));
        let name = Ident::parse_any(input)
            .map_err(|error| Error::new(error.span(), format!("expected an option\n{}", help())))?;
        let word = name.to_string();
        let is_known = self.valid_options().contains(&&*word) || word == "__without";
        let has_parentheses = matches!(&*word, "skip" | "error") && input.peek(syn::token::Paren);
        if self.options.notation == Notation::Lexer
            && !(is_known && input.peek(Token![=]) || has_parentheses)
            && let Some(error) = logos::misspelt(&name)
        {
            return Err(error);
        }
        if !is_known {
            return Err(Error::new(name.span(), format!("unknown option `{word}`\n{}", help())));
        }
        if self.given.contains(&name) && !matches!(&*word, "skip" | "define" | "use") {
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
            "define" => parenthesized_list(input, |input| input.parse().map(|piece| self.pieces.push(piece)))?,
            "use" => parenthesized_list(input, |input| self.import(input))?,
            "extras" => self.extras = Some(after_equals(input)?.parse()?),
            "error" if has_parentheses => self.error_with_callback(input)?,
            "error" => self.error = Some(after_equals(input)?.parse()?),
            "engine" => self.engine(input)?,
            "cache_limit" => self.cache_limit(input)?,
            "crate" => self.crate_path = Some(after_equals(input)?.call(Path::parse_mod_style)?),
            "skip" if has_parentheses => self.skips.push(Skip::Rule(input.parse()?)),
            "skip" => self.skips.push(Skip::Pattern(after_equals(input)?.parse()?)),
            "like_logos" => {
                self.like_logos = true;
                self.options.exact_stops = true;
            }
            _ => parenthesized_list(input, |input| self.switch_off(input))?,
        }
        self.given.push(name);
        Ok(())
    }

    /// Reads `(Type, callback)`, or `(Type, callback = callback)`.
    fn error_with_callback(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let content;
        syn::parenthesized!(content in input);
        self.error = Some(content.parse()?);
        if !content.is_empty() {
            content.parse::<Token![,]>()?;
        }
        if content.peek2(Token![=]) && content.fork().parse::<Ident>().is_ok_and(|name| name == "callback") {
            content.parse::<Ident>().and_then(|_| after_equals(&content))?;
        }
        let mut tokens: Vec<TokenTree> = content.parse::<TokenStream>()?.into_iter().collect();
        tokens.pop_if(|last| matches!(last, TokenTree::Punct(mark) if mark.as_char() == ','));
        self.error_callback = (!tokens.is_empty()).then(|| tokens.into_iter().collect());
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

    fn import(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let path = input.call(Path::parse_mod_style).map_err(|error| {
            Error::new(error.span(), "expected a path\nhelp: `use` takes the name that `tdfa::pieces!` declares")
        })?;
        let origin = self.imported.len();
        let Some(pieces) = self.imported.pop() else {
            self.to_import.get_or_insert(path);
            return Ok(());
        };
        let piece = |input: ParseStream<'_>| {
            let piece = Piece { origin, ..input.parse()? };
            // Two sets of pieces may well have the same small one.
            let is_new =
                self.pieces.iter().all(|known| known.name != piece.name || known.text.value != piece.text.value);
            self.pieces.extend(is_new.then_some(piece));
            Ok(())
        };
        (|input: ParseStream<'_>| list(input, piece)).parse2(pieces.stream())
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

    fn cache_limit(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let span = after_equals(input)?.span();
        let bytes = input.parse::<LitInt>().and_then(|number| number.base10_parse::<u64>()).ok();
        let Some(bytes) = bytes.filter(|_| input.is_empty() || input.peek(Token![,])) else {
            let message =
                "the limit is not a plain number of bytes\nhelp: write it out, as in `cache_limit = 1_000_000`";
            return Err(Error::new(span, message));
        };
        self.options.cache_bytes = Some(bytes.min(limits::MAX_CACHE_BYTES as u64) as usize);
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
        stage: impl FnOnce(&[&str], &Options) -> Result<T, tdfa_core::Error>,
        patterns: &[&Text],
        whole: Span,
    ) -> syn::Result<T> {
        let values: Vec<&str> = patterns.iter().map(|text| &*text.value).collect();
        let options =
            Options { rules: patterns.iter().map(|text| text.options.clone()).collect(), ..self.options.clone() };
        stage(&values, &options).map_err(|error| {
            let mut message = error.to_string();
            if self.kind == Macro::Logos {
                message = message.replace("the option `bytes`", "`#[logos(utf8 = false)]`");
            }
            Error::new(self.place(&error, patterns, whole), message)
        })
    }

    /// The warnings about `patterns`, as items. `attributes` gives those that apply to a pattern, or to a piece.
    pub fn warnings(&self, patterns: &[&Text], attributes: impl Fn(Option<usize>) -> Attributes) -> TokenStream {
        let values: Vec<&str> = patterns.iter().map(|text| &*text.value).collect();
        let warnings = tdfa_core::warnings(&values, &self.options);
        // Many patterns may use one piece.
        let distinct = warnings.iter().enumerate().filter(|&(index, warning)| !warnings[..index].contains(warning));
        let item = |(_, (name, warning)): (usize, &(&'static str, tdfa_core::Error))| {
            let span = self.place(warning, patterns, Span::call_site());
            let pattern = if let Origin::Rule(index) = warning.origin() { Some(index) } else { None };
            Warning { name, message: warning.to_string(), span }.item(&attributes(pattern))
        };
        distinct.map(item).collect()
    }

    fn place(&self, error: &tdfa_core::Error, patterns: &[&Text], whole: Span) -> Span {
        let offset = error.span().map_or(0, |span| span.start);
        match error.origin() {
            Origin::Rule(index) => patterns[index].span_at(offset),
            Origin::Piece(index) => in_order_of_use(&self.pieces)[index].text.span_at(offset),
            Origin::History(index) => self.history_keys[index],
            Origin::Engine => self.given.iter().find(|name| *name == "engine").map_or(whole, Ident::span),
            Origin::Whole => whole,
        }
    }
}

fn needs_alloc(span: Span, option: &str) -> Error {
    Error::new(
        span,
        format!("`{option}` needs an allocator\nhelp: enable the feature `alloc` of tdfa, or do without the option"),
    )
}
