//! Errors for the options of logos, with their spelling here.

use proc_macro2::{Ident, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, Error, Meta};

/// How to write the option that logos calls `name`.
fn spelling(name: &str) -> Option<&'static str> {
    Some(match name {
        "skip" => r#"write `#[tdfa(skip = "...")]`, or `#[tdfa(skip("...", callback))]`"#,
        "subpattern" => r#"write `#[tdfa(define(name = "..."))]`"#,
        "extras" => "write `#[tdfa(extras = State)]`",
        "error" => {
            "write `#[tdfa(error = MyError)]`; it is made by `From<tdfa::LexError>`, or by `Default` with the option `like_logos`"
        }
        "source" | "utf8" => "write `#[tdfa(bytes)]` to read `&[u8]`; otherwise remove it",
        "crate" => "write `#[tdfa(crate = path)]`",
        "type" => "remove it: the lexer is generic over the enum's parameters",
        "lifetime" => "remove it: the enum's first lifetime is that of the source",
        "export_dir" => "remove it: no graph is exported",
        "allow_greedy" => "remove it: `.*` needs no permission",
        "ascii_case" => "write `ignore(case)`, or `(?i-u)` in a `#[regex]` for ASCII alone",
        _ => return None,
    })
}

/// The error for `name`, if it is an option of logos.
pub(crate) fn misspelt(name: &Ident) -> Option<Error> {
    let cure = spelling(&name.to_string())?;
    Some(Error::new(name.span(), format!("this form of `{name}` is that of logos\nhelp: {cure}")))
}

/// The error for a `#[logos(...)]`.
pub(crate) fn foreign(attribute: &Attribute) -> Error {
    let mut cures = String::new();
    if let Meta::List(list) = &attribute.meta {
        let tokens: Vec<TokenTree> = list.tokens.clone().into_iter().collect();
        let options = tokens.split(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ','));
        let known = options.filter_map(|option| spelling(&option.first()?.to_string()));
        cures.extend(known.map(|cure| format!("\nhelp: {cure}")));
    }
    let cures = if cures.is_empty() { "\nhelp: the options of this lexer go in `#[tdfa(...)]`" } else { &cures };
    Error::new_spanned(
        attribute,
        format!(
            "`tdfa::Lexer` does not read `#[logos]`{cures}\nhelp: `#[tdfa(like_logos)]` keeps the items and errors that logos gives"
        ),
    )
}

/// Whether logos's own derive may be on the same enum, and so read this `#[logos]`. A derive is not told of the
/// others beside it, so this looks at the lines around it.
pub(crate) fn may_be_derived_too(attribute: &Attribute) -> bool {
    let place = attribute.path().span().unwrap();
    let Some(source) = place.local_file().and_then(|file| std::fs::read_to_string(file).ok()) else { return true };
    let lines: Vec<&str> = source.lines().map(str::trim).collect();
    let Some((above, below)) = lines.split_at_checked(place.line().saturating_sub(1)) else { return true };
    let above = above.iter().rev().take_while(|line| line.starts_with("//") || !line.ends_with(['}', ';']));
    let count =
        below.iter().position(|line| !line.starts_with("//") && line.contains("enum ")).map_or(0, |last| last + 1);
    let mut code = above.chain(&below[..count]).filter(|line| !line.starts_with("//"));
    count == 0
        || code.any(|line| {
            line.contains("Logos") || line.contains("$(") || line.contains("#[$") || line.contains("derive($")
        })
}
