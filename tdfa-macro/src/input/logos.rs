//! Errors for the options of logos, with their spelling here.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, Error, Meta};

/// How to write the option that logos calls `name`.
fn spelling(name: &str) -> Option<&'static str> {
    Some(match name {
        "skip" => r#"write `#[tdfa(skip = "...")]`, or `#[tdfa(skip("...", callback))]`"#,
        "subpattern" => r#"write `#[tdfa(define(name = "..."))]`; a piece takes the flags in force where it is used"#,
        "extras" => "write `#[tdfa(extras = State)]`",
        "error" => {
            "write `#[tdfa(error = MyError)]`; it is made by `From<tdfa::LexError>`, or by `Default` with the option `like_logos`, and never by a callback"
        }
        "source" | "utf8" => {
            "for `[u8]` or `utf8 = false` write `#[tdfa(bytes)]`, and start each `b\"...\"` pattern with `(?-u)` in place of its `b`; for `str` remove it. No other source can be read"
        }
        "crate" => "write `#[tdfa(crate = path)]`",
        "type" => "remove it, and name the type where the lexer is used: it is generic over the enum's parameters",
        "lifetime" => "remove it, and put the lifetime of the source first among the enum's",
        "export_dir" => "remove it: no graph is exported",
        "allow_greedy" => "remove it: `.*` needs no permission",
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
            "`tdfa::Lexer` does not read `#[logos]`{cures}\nhelp: add `#[tdfa(like_logos)]` to keep the priorities, items and errors of logos"
        ),
    )
}

/// Whether logos's own derive may be on the enum `name` too, and so read its `#[logos]`. A derive is not told of the
/// others beside it, so this reads the file.
pub(crate) fn may_be_derived_too(name: &Ident, attribute: &Attribute) -> bool {
    let file = attribute.path().span().unwrap().local_file();
    let source = file.and_then(|file| std::fs::read_to_string(file).ok()).filter(|source| !source.starts_with("#!/"));
    let Some(tokens) = source.and_then(|source| source.parse().ok()) else { return true };
    let mut words = Vec::new();
    flatten(tokens, &mut words);
    let aliases: Vec<&String> =
        words.windows(3).filter(|import| import[..2] == ["Logos", "as"]).map(|import| &import[2]).collect();
    let has_derive = |words: &[String]| words.iter().any(|word| word == "Logos" || aliases.contains(&word));
    let name = name.to_string();
    let places: Vec<usize> = (1..words.len()).filter(|&at| words[at - 1] == "enum" && words[at] == name).collect();
    let attributes = |at: usize| words[..at].rsplit(|word| word == END_OF_ITEM).next().unwrap_or_default();
    // A macro may make the enum, or give it its derives.
    let is_plain =
        !places.is_empty() && places.iter().all(|&at| !attributes(at).iter().any(|word| word == "$" || word == "!"));
    if is_plain { places.iter().any(|&at| has_derive(attributes(at))) } else { has_derive(&words) }
}

const END_OF_ITEM: &str = ";";

/// The names and the punctuation in `tokens`, with [`END_OF_ITEM`] where an item ends outside any attribute.
fn flatten(tokens: TokenStream, words: &mut Vec<String>) {
    for token in tokens {
        let TokenTree::Group(group) = token else {
            words.extend((!matches!(token, TokenTree::Literal(_))).then(|| token.to_string()));
            continue;
        };
        let (start, is_attribute) = (words.len(), words.last().is_some_and(|word| word == "#"));
        flatten(group.stream(), words);
        if is_attribute {
            words[start..]
                .iter_mut()
                .filter(|word| [END_OF_ITEM, "!"].contains(&word.as_str()))
                .for_each(String::clear);
        } else if group.delimiter() == Delimiter::Brace {
            words.push(END_OF_ITEM.into());
        }
    }
}
