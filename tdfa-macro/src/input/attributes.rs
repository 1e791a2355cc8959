//! The user's attributes, seen through any `cfg_attr`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Attribute;

/// One attribute, such as `derive(Debug)`.
struct Conditional {
    /// The predicates of the `cfg_attr`s around it.
    conditions: Vec<TokenStream>,
    name: String,
    /// What is in its parentheses, cut at the commas.
    arguments: Vec<Vec<TokenTree>>,
}

pub(crate) struct Attributes(Vec<Conditional>);

impl Attributes {
    pub fn new<'a>(written: impl IntoIterator<Item = &'a Attribute>) -> Self {
        let mut attributes = Self(Vec::new());
        for attribute in written {
            attributes.add(&[], &visible_tokens(attribute.meta.to_token_stream()));
        }
        attributes
    }

    fn add(&mut self, conditions: &[TokenStream], tokens: &[TokenTree]) {
        let (name, arguments) = match tokens {
            [TokenTree::Ident(name), TokenTree::Group(list)] => (name.to_string(), visible_tokens(list.stream())),
            [TokenTree::Ident(name), ..] => (name.to_string(), Vec::new()),
            _ => return,
        };
        let mut arguments = arguments.split(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ','));
        if name == "cfg_attr" {
            let predicate = arguments.next().unwrap_or_default().iter().cloned().collect();
            let conditions = [conditions, &[predicate]].concat();
            arguments.for_each(|inner| self.add(&conditions, inner));
        } else {
            let arguments = arguments.filter(|argument| !argument.is_empty()).map(<[_]>::to_vec).collect();
            self.0.push(Conditional { conditions: conditions.to_vec(), name, arguments });
        }
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &Conditional> {
        self.0.iter().filter(move |attribute| attribute.name == name)
    }

    /// The `cfg`s, which every generated item needs.
    pub fn conditions(&self) -> TokenStream {
        let condition = |Conditional { conditions, arguments, .. }: &Conditional| {
            let predicate = arguments.iter().flatten();
            quote!(#[cfg_attr(all(#(#conditions),*), cfg(#(#predicate)*))])
        };
        self.named("cfg").map(condition).collect()
    }

    /// A predicate that holds unless the user derives a trait of this name.
    pub fn unless_derived(&self, name: &str) -> TokenStream {
        let is_the_trait = |path: &Vec<TokenTree>| matches!(path.last(), Some(TokenTree::Ident(last)) if last == name);
        let derives = self.named("derive").filter(|derive| derive.arguments.iter().any(is_the_trait));
        let cases = derives.map(|Conditional { conditions, .. }| quote!(all(#(#conditions),*)));
        quote!(not(any(#(#cases),*)))
    }

    /// What they say of the lint `deprecated`, for an item that is generated beside theirs.
    pub fn level_of_deprecated(&self) -> TokenStream {
        let level = |Conditional { conditions, name, arguments }: &Conditional| {
            let level = match &**name {
                "allow" | "expect" => quote!(allow),
                "warn" => quote!(warn),
                "deny" | "forbid" => quote!(deny),
                _ => return None,
            };
            let covers = |lint: &&Vec<TokenTree>| matches!(&lint[..], [TokenTree::Ident(name)] if name == "deprecated" || name == "warnings");
            let lint = &arguments.iter().find(covers)?[0];
            Some(quote!(#[cfg_attr(all(#(#conditions),*), #level(#lint))]))
        };
        self.0.iter().filter_map(level).collect()
    }

    /// Lets generated code use what is deprecated. It is absent otherwise, as a crate may forbid the lint.
    pub fn allow_deprecated(&self) -> TokenStream {
        let allow = |Conditional { conditions, .. }: &Conditional| quote!(#[cfg_attr(all(#(#conditions),*), allow(deprecated))]);
        self.named("deprecated").map(allow).collect()
    }
}

/// The tokens without the invisible groups that a `macro_rules!` puts around its fragments.
fn visible_tokens(stream: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => visible_tokens(group.stream()),
        other => vec![other],
    };
    stream.into_iter().flat_map(open).collect()
}
