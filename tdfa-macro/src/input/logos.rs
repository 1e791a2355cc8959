//! Errors for the options of logos in `#[tdfa(...)]`, with their spelling there.

use proc_macro2::{Ident, TokenTree};
use syn::{Attribute, Error, Meta};

const PORT: &str = "help: `tdfa::like_logos::Logos` is a derive that takes `#[logos(...)]` as it is written";

/// How to write the option that logos calls `name`.
fn spelling(name: &str) -> Option<&'static str> {
    Some(match name {
        "skip" => r#"write `#[tdfa(skip = "...")]`, or `#[tdfa(skip("...", callback))]`"#,
        "subpattern" => r#"write `#[tdfa(define(name = "..."))]`"#,
        "extras" => "write `#[tdfa(extras = State)]`",
        "error" => "write `#[tdfa(error = MyError)]`",
        "source" | "utf8" => "write `#[tdfa(bytes)]` for a `[u8]`, and nothing for a `str`",
        "crate" => "write `#[tdfa(crate = path)]`",
        "type" => "remove it, and name the type where the lexer is used: it is generic over the enum's parameters",
        "lifetime" => "remove it, and put the lifetime of the source first among the enum's",
        "export_dir" => "remove it: no graph is exported",
        _ => return None,
    })
}

/// The error for `name`, if it is an option of logos.
pub(crate) fn misspelt(name: &Ident) -> Option<Error> {
    let cure = spelling(&name.to_string())?;
    Some(Error::new(name.span(), format!("this form of `{name}` is that of logos\nhelp: {cure}\n{PORT}")))
}

/// The error for a `#[logos(...)]` that has a `skip`, on a `Lexer` that has none of its own. A derive is not told of the
/// others beside it, so any other may be meant for logos itself.
pub(crate) fn unread_skip(attribute: &Attribute) -> Option<Error> {
    let Meta::List(list) = &attribute.meta else { return None };
    let tokens: Vec<TokenTree> = list.tokens.clone().into_iter().collect();
    let mut options = tokens.split(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ','));
    let has_skip = options.any(|option| matches!(option.first(), Some(TokenTree::Ident(name)) if name == "skip"));
    let message = format!("`tdfa::Lexer` does not read `#[logos]`\nhelp: {}\n{PORT}", spelling("skip")?);
    (list.path.is_ident("logos") && has_skip).then(|| Error::new_spanned(attribute, message))
}
