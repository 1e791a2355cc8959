//! The type that a derive is on.

use super::errors::gathered;
use super::rules::Rule;
use super::{bounds, port};
use crate::input::{Attributes, Call, Macro, Settings, Warning};
use crate::names;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Error, Lifetime, VisRestricted, Visibility};

/// A derive cannot see the crate's features, so it hands its input to a macro of the facade, which can.
pub(crate) fn through_facade(kind: &str, tokens: TokenStream) -> TokenStream {
    let kind = Ident::new(kind, Span::call_site());
    let call = Call { facade: kind.clone().into(), kind, has_alloc: true, imported: Vec::new(), body: tokens };
    // Any mistake in the options is reported when they are read again.
    let (_, settings, _) = match Target::read(&call) {
        Ok(read) => read,
        Err(error) => return error.to_compile_error(),
    };
    let (facade, Call { kind, body, .. }) = (settings.crate_path.map_or(quote!(::tdfa), |path| quote!(#path)), call);
    quote!(#facade::__private::expand! { #kind #body })
}

pub(crate) struct Target {
    pub input: DeriveInput,
    /// That of the source.
    lifetime: Lifetime,
    /// Those after the type's name, in their angle brackets.
    arguments: TokenStream,
}

impl Target {
    /// The type in `call`, its options, and any mistakes in those.
    fn read(call: &Call) -> syn::Result<(Self, Settings, syn::Result<()>)> {
        let mut input: DeriveInput = syn::parse2(call.body.clone())?;
        // With the user's `pub` from a `macro_rules!`, rustc would take our items for theirs, and warn of the unused ones.
        if let Visibility::Public(word) | Visibility::Restricted(VisRestricted { pub_token: word, .. }) = &mut input.vis
        {
            word.span = Span::call_site();
        }
        let kind = match &*call.kind.to_string() {
            "lexer" => Macro::Lexer,
            "logos" => Macro::Logos,
            _ => Macro::Parse,
        };
        let mut lifetime = source_lifetime(&input, if kind == Macro::Logos { "'s" } else { "'h" });
        let mut arguments = input.generics.split_for_impl().1.into_token_stream();
        let mut settings = Settings::new(kind, call);
        let ported =
            (kind == Macro::Logos).then(|| port::translate(&mut input, &mut lifetime, &mut arguments, &mut settings));
        let target = Self { input, lifetime, arguments };
        let read = target.options(&mut settings);
        Ok((target, settings, ported.unwrap_or(Ok(())).and(read)))
    }

    /// Reads the options, imports any pieces that they need, and then calls `derive`, or else `stub` with the errors.
    pub fn expand(
        call: &Call,
        derive: impl FnOnce(&Self, &mut Settings) -> syn::Result<TokenStream>,
        stub: impl FnOnce(&Self, &Settings, &Ident) -> TokenStream,
    ) -> TokenStream {
        let (target, mut settings, read) = match Self::read(call) {
            Ok(read) => read,
            Err(error) => return error.to_compile_error(),
        };
        if let (Ok(()), Some(path)) = (&read, &settings.to_import) {
            return call.importing(path);
        }
        read.and_then(|()| derive(&target, &mut settings)).unwrap_or_else(|error| {
            // The first error stands in a type, and rustc says nothing more about uses of such a type.
            let mut errors = error.into_iter().map(|error| error.to_compile_error());
            let (first, wrong) = (errors.next(), target.private_name("__Error"));
            let stub = stub(&target, &settings, &wrong);
            quote!(const _: () = { type #wrong = [(); #first]; #(#errors)* #stub };)
        })
    }

    /// Reads `#[tdfa(...)]` on the type.
    fn options(&self, settings: &mut Settings) -> Result<(), Error> {
        let attributes = self.input.attrs.iter().filter(|attribute| attribute.path().is_ident("tdfa"));
        let read =
            attributes.map(|attribute| attribute.parse_args_with(|input: ParseStream<'_>| settings.parse(input)));
        gathered(read.filter_map(Result::err))
    }

    pub fn private_name(&self, name: &str) -> Ident {
        let parameters = self.input.generics.type_params().map(|parameter| &parameter.ident);
        let taken: Vec<_> = parameters.chain([&self.input.ident]).map(|name| name.unraw().to_string()).collect();
        names::fresh(name, &taken)
    }

    /// The lifetime of the source.
    pub fn lifetime(&self) -> Lifetime {
        self.lifetime.clone()
    }

    /// That lifetime, if it is not among the type's parameters.
    pub fn new_lifetime(&self) -> Option<Lifetime> {
        self.input.generics.lifetimes().all(|own| own.lifetime != self.lifetime).then(|| self.lifetime())
    }

    /// The type's parameters as an `impl` declares them, without the angle brackets.
    pub fn parameters(&self) -> TokenStream {
        let tokens: Vec<TokenTree> = self.input.generics.split_for_impl().0.into_token_stream().into_iter().collect();
        if let [_, inside @ .., _] = &tokens[..] { inside.iter().cloned().collect() } else { TokenStream::new() }
    }

    /// The same with the lifetime of the source.
    pub fn parameters_with_lifetime(&self) -> TokenStream {
        let (new, own) = (self.new_lifetime().into_iter(), self.parameters());
        quote!(#(#new,)* #own)
    }

    /// The type with its arguments and its `where` clause, which gains what the fields of `rules` need.
    pub fn bounded(&self, runtime: &TokenStream, rules: &[Rule<'_>]) -> TokenStream {
        let DeriveInput { ident: name, generics, .. } = &self.input;
        let arguments = &self.arguments;
        let written = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let fields =
            rules.iter().filter_map(|rule| rule.constructor.as_ref()).flat_map(|constructor| &constructor.fields);
        let needed = fields.flat_map(|field| bounds::of(field, &self.input, runtime));
        quote!(#name #arguments where #(#written,)* #(#needed,)*)
    }

    /// The attributes of the type, and of the variant that `rule` is on.
    fn attributes_around<'a>(&'a self, rule: Option<&'a Rule<'_>>) -> impl Iterator<Item = &'a Attribute> {
        let is_enum = matches!(self.input.data, Data::Enum(_));
        let variant = rule.and_then(|rule| rule.constructor.as_ref()).filter(|_| is_enum);
        self.input.attrs.iter().chain(variant.into_iter().flat_map(|variant| variant.attributes))
    }

    /// A warning about `rule`, or about a field of its variant that has the attributes `on_field`, as an item.
    pub fn warning(&self, warning: &Warning, rule: &Rule<'_>, on_field: &[Attribute]) -> TokenStream {
        warning.item(&Attributes::new(self.attributes_around(Some(rule)).chain(on_field)))
    }

    /// The warnings about the patterns of `rules`, as items.
    pub fn warnings(&self, rules: &[Rule<'_>], settings: &Settings) -> TokenStream {
        let patterns: Vec<_> = rules.iter().map(|rule| &rule.text).collect();
        settings.warnings(&patterns, |index| Attributes::new(self.attributes_around(index.map(|index| &rules[index]))))
    }

    /// Lets generated code use the parts of the type that are deprecated.
    pub fn allow_deprecated(&self) -> TokenStream {
        let mut attributes: Vec<_> = self.input.attrs.iter().collect();
        match &self.input.data {
            Data::Struct(data) => attributes.extend(data.fields.iter().flat_map(|field| &field.attrs)),
            Data::Enum(data) => {
                for variant in &data.variants {
                    attributes.extend(variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs)));
                }
            }
            Data::Union(_) => {}
        }
        Attributes::new(attributes).allow_deprecated()
    }
}

/// The type's first lifetime, or else one with this `name`, unless the generics use that.
fn source_lifetime(DeriveInput { generics, .. }: &DeriveInput, name: &str) -> Lifetime {
    let written = [generics.to_token_stream(), generics.where_clause.to_token_stream()];
    let is_taken = || written.iter().any(|tokens| tokens.to_string().replace("'static", "").contains(name));
    let own = generics.lifetimes().next().map(|parameter| parameter.lifetime.clone());
    own.unwrap_or_else(|| Lifetime::new(if is_taken() { "'__h" } else { name }, Span::call_site()))
}
