//! Keeps the expansions in `docs` true. `TDFA_BLESS=1` rewrites them.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use std::path::Path;
use tdfa_core::Notation;

/// A byte string that is written longer than this is shown by its length alone.
const LONGEST_SHOWN: usize = 40;

fn without_tables(tokens: TokenStream) -> TokenStream {
    let shorten = |token| match token {
        TokenTree::Group(group) => Group::new(group.delimiter(), without_tables(group.stream())).into(),
        TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
            syn::Lit::ByteStr(table) if literal.to_string().len() > LONGEST_SHOWN => {
                Literal::byte_string(format!("<{} bytes>", table.value().len()).as_bytes()).into()
            }
            _ => literal.into(),
        },
        other => other,
    };
    tokens.into_iter().map(shorten).collect()
}

fn check(file: &str, notation: Notation, invocation: &str) {
    let expansion =
        crate::pattern::expand(&syn::parse_str(&format!("_kind tdfa true [] {invocation}")).unwrap(), notation);
    let formatted = prettyplease::unparse(&syn2::parse2(without_tables(expansion)).unwrap());
    let name = if notation == Notation::Tags { "tdfa" } else { "regex" };
    let text = format!("// What `{name}!({invocation})` expands to, without its tables.\n\n{formatted}");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/expansions").join(file);
    if std::env::var_os("TDFA_BLESS").is_some() {
        std::fs::write(&path, &text).unwrap();
    }
    let checked_in = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(checked_in == text, "{file} is out of date: run `TDFA_BLESS=1 cargo test -p tdfa-macro`");
}

#[test]
fn the_papers_example() {
    check("example.rs", Notation::Tags, r#"struct Example = "(1a2)*3(a|4b)5b*""#);
}

#[test]
fn a_search() {
    check("search.rs", Notation::Regex, r#"struct Setting = "(?<key>[a-z]+)=(?<value>[0-9]{1,3});""#);
}
