//! What the derives warn of, word for word. In `tests/ui` the words of rustc would stand around ours.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// The messages of the warnings and errors among `tokens`.
fn collect(tokens: TokenStream, messages: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => collect(group.stream(), messages),
            TokenTree::Literal(literal) => match syn::Lit::new(literal) {
                syn::Lit::Str(text) if text.value().contains("\nhelp: ") => messages.push(text.value()),
                _ => {}
            },
            _ => {}
        }
    }
}

fn messages(kind: &str, item: &TokenStream) -> Vec<String> {
    let call = syn::parse_str(&format!("{kind} tdfa true [] {item}")).unwrap();
    let mut messages = Vec::new();
    collect(if kind == "parse" { crate::parser::expand(&call) } else { crate::lexer::expand(&call) }, &mut messages);
    messages
}

/// The first line of each message for an enum that derives `Parse` and has a variant for each of `patterns`.
fn hidden(patterns: &[&str]) -> Vec<String> {
    let names = (0..patterns.len()).map(|index| quote::format_ident!("V{index}"));
    let messages = messages("parse", &quote!(enum T { #(#[regex(#patterns)] #names,)* }));
    messages.iter().map(|message| message.lines().next().unwrap().replace(TAKEN, "")).collect()
}

const TAKEN: &str = "this rule can never win: all that it matches is taken by ";
/// Too large for one TDFA with other rules.
const LARGE: &str = "[01]*1[01]{20}";

#[test]
fn a_rule_of_parse_that_never_wins() {
    let item = quote!(
        enum T {
            #[regex(r"\w+")]
            Word,
            #[token("quit")]
            Quit,
        }
    );
    let cure = "help: the first rule that matches wins; move this one earlier, or remove it";
    assert_eq!(messages("parse", &item), [format!("{TAKEN}`Word` (`\\w+`)\n{cure}")]);

    assert_eq!(hidden(&["a", "b", "[ab]"]), ["`V0` (`a`) or `V1` (`b`)"]);
    assert_eq!(hidden(&[".*?", "", "a+"]), ["`V0` (`.*?`)"; 2]);
    assert_eq!(hidden(&["(?!b)[a-z]+", "ab"]), ["`V0` (`(?!b)[a-z]+`)"]);
    assert_eq!(hidden(&["[a-z]+", LARGE, "quit"]), ["`V0` (`[a-z]+`)"]);
    assert_eq!(hidden(&[LARGE, "1{21}"]), [format!("`V0` (`{LARGE}`)")]);
    assert_eq!(hidden(&["a^b"]), ["this rule matches nothing"]);
}

#[test]
fn a_rule_of_parse_that_wins_somewhere() {
    let all: [&[&str]; 9] = [
        &["quit", r"\w+"],
        &["[a-z]+", "(?i)quit"],
        &["a+", "a*"],
        &["a", "a+?"],
        &["a|ab", "abc"],
        &["(?!quit)[a-z]+", "quit"],
        &["[a-z]+(?<!it)", "quit"],
        &["(?>a|ab)c", "abc"],
        &["[a-z]+", LARGE, "0{21}", "[01]+"],
    ];
    for patterns in all {
        assert_eq!(hidden(patterns), [""; 0], "{patterns:?}");
        // Apart, the rules are compared in another way.
        assert_eq!(hidden(&[&["[xy]*x[xy]{20}!"], patterns].concat()), [""; 0], "{patterns:?}");
    }
}

#[test]
fn a_rule_is_judged_after_another_has_used_up_its_budget() {
    assert_eq!(hidden(&[r"\dx", ".*a.{12}", ".*b.{11}", r"\d.*", "1y"]), [r"`V3` (`\d.*`)"]);
}

#[test]
fn a_group_that_misses_its_field() {
    let advice = "help: the group `prot` fills no field; if it is meant for this one,";
    let warning = |field, cure| {
        format!(
            "a pattern of `V` has no group for the field `{field}`\n{advice} {cure}\nhelp: if not, remove the group's name"
        )
    };
    let misspelt = quote!(#[regex(r"(?<host>[^:]+)(?::(?<prot>\d+))?")]);
    for kind in ["parse", "lexer"] {
        let of = |variant| messages(kind, &quote!(enum T { #variant }));
        let by_name = [warning("port", "name it `port`")];
        assert_eq!(of(quote!(#misspelt V { host: String, #[tdfa(default)] port: u16 })), by_name);
        let right = quote!(#[regex(r":(?<host>\w+):(?<port>\d+)")]);
        assert_eq!(of(quote!(#right #misspelt V { host: String, port: Option<u16> })), by_name);
        assert_eq!(
            of(quote!(#misspelt V(String, #[tdfa(default, group = 3)] u16))),
            [warning("1", "write `#[tdfa(group = 2)]` on the field")]
        );

        for rules in [misspelt.clone(), quote!(#right #misspelt)] {
            let errors = of(quote!(#rules V { host: String, port: u16 }));
            assert!(
                matches!(&errors[..], [error] if error.ends_with(&format!("{advice} name it `port`"))),
                "{errors:?}"
            );
        }
    }
}

#[test]
fn a_spare_group_or_a_spare_field_alone() {
    let variants = [
        quote!(
            #[regex("(?<a>a)(?<b>b)")]
            V { a: String }
        ),
        quote!(
            #[regex("(?<a>a)(b)")]
            V {
                a: String,
                #[tdfa(default)]
                b: u8
            }
        ),
        quote!(
            #[regex("(?<a>a)|(?<a>b)")]
            V {
                a: String,
                #[tdfa(default)]
                b: u8
            }
        ),
        quote!(
            #[regex("(?<a>a)")]
            V {
                #[tdfa(group = a)]
                c: String,
                #[tdfa(default)]
                b: u8
            }
        ),
        quote!(
            #[regex("(?<a>a)")]
            V(
                String,
                #[tdfa(default)]
                u8
            )
        ),
        quote!(
            #[regex("(?<a>a)")]
            V(
                #[tdfa(group = 0)]
                String
            )
        ),
        quote!(
            #[regex("(?<self>a)")]
            V {
                self_: String,
                #[tdfa(default)]
                b: u8
            }
        ),
        quote!(#[regex("(?<a>a)")] #[regex("(?<b>b)")] V { a: Option<String>, b: Option<String> }),
        quote!(
            #[regex("(?<a>a)")]
            U,
            #[regex("b")]
            V {
                #[tdfa(default)]
                b: u8
            }
        ),
    ];
    for (variant, kind) in variants.iter().flat_map(|variant| [(variant, "parse"), (variant, "lexer")]) {
        assert_eq!(messages(kind, &quote!(enum T { #variant })), [""; 0], "{variant}");
    }
}
