//! The generic parameters and types of the impls.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use crate::spec::{SourceLifetime, Spec};

/// The parts of `impl<params> Lexgen<lifetime> for this where predicates`.
pub struct Header {
    pub params: Vec<TokenStream>,
    /// That of the input.
    pub lifetime: Lifetime,
    pub this: TokenStream,
    pub predicates: Vec<TokenStream>,
    pub extras: TokenStream,
    pub error: TokenStream,
    /// The enum's lifetime and type parameters that stay generic, other than the input's.
    others: Vec<Ident>,
    /// The types of the fields, if there are such parameters.
    fields: Vec<TokenStream>,
}

impl Header {
    pub fn new(spec: &Spec) -> Self {
        let (options, generics) = (&spec.options, &spec.input.generics);
        let declared: Vec<&Lifetime> = generics.lifetimes().map(|param| &param.lifetime).collect();
        let lifetime = match (&options.lifetime, declared.first()) {
            (SourceLifetime::Named(named), _) => named.clone(),
            (SourceLifetime::Implied, Some(&first)) => first.clone(),
            _ if declared.iter().any(|other| other.ident == "s") => {
                Lifetime::new("'__source", Span::call_site())
            }
            _ => Lifetime::new("'s", Span::call_site()),
        };
        let borrow = |ty: &TokenStream| with_source_lifetime(ty.clone(), &lifetime, &declared);
        let concrete: Vec<(&Ident, TokenStream)> =
            options.types.iter().map(|(name, ty)| (name, borrow(ty))).collect();
        let substitute = |tokens: TokenStream| {
            let lookup = |ident: &Ident| {
                concrete.iter().find(|(name, _)| *name == ident).map(|(_, ty)| ty.clone())
            };
            rewrite(tokens, &|ident, is_lifetime| lookup(ident).filter(|_| !is_lifetime))
        };

        let mut params =
            Vec::from_iter((!declared.contains(&&lifetime)).then(|| quote!(#lifetime)));
        let (mut arguments, mut predicates, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for param in &generics.params {
            match param {
                GenericParam::Lifetime(syn::LifetimeParam { lifetime: name, bounds, .. }) => {
                    params.push(generated_params(name));
                    arguments.push(quote!(#name));
                    predicates.extend((!bounds.is_empty()).then(|| quote!(#name: #bounds)));
                    others.extend((*name != lifetime).then(|| name.ident.clone()));
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    arguments.push(substitute(quote!(#ident)));
                    if concrete.iter().all(|(name, _)| *name != ident) {
                        params.push(quote!(#ident));
                        predicates.extend(
                            (!bounds.is_empty()).then(|| substitute(quote!(#ident: #bounds))),
                        );
                        others.push(ident.clone());
                    }
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    params.push(quote!(const #ident: #ty));
                    arguments.push(quote!(#ident));
                }
            }
        }
        let written = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        predicates.extend(written.map(|predicate| substitute(predicate.to_token_stream())));
        let fields =
            spec.variants.iter().filter(|_| !others.is_empty()).flat_map(|variant| variant.fields);
        let name = generated(&spec.input.ident);
        Self {
            this: quote!(#name<#(#arguments),*>),
            extras: options.extras.as_ref().map_or_else(|| quote!(()), |ty| substitute(borrow(ty))),
            error: options
                .error
                .as_ref()
                .map_or_else(|| quote!(__lexgen::LexError), |ty| substitute(borrow(ty))),
            fields: fields.map(|field| substitute(field.ty.to_token_stream())).collect(),
            params,
            predicates,
            others,
            lifetime,
        }
    }

    /// The impl of `Streamable`, if the enum is a lexer for every lifetime of the input and its
    /// extras are the same for all of them.
    pub fn streamable(&self) -> Option<TokenStream> {
        let Self { params, lifetime, this, predicates, extras, .. } = self;
        let borrows = |tokens: &TokenStream| mentions(tokens.clone(), &lifetime.ident, true);
        let is_generic = |tokens: &TokenStream| {
            let either = |name: &Ident| {
                [true, false].iter().any(|&kind| mentions(tokens.clone(), name, kind))
            };
            self.others.iter().any(either)
        };
        let ties_a_parameter = self.fields.iter().any(|field| borrows(field) && is_generic(field));
        if borrows(extras) || predicates.iter().any(borrows) || ties_a_parameter {
            return None;
        }
        let rename = |ident: &Ident, is_lifetime: bool| {
            (is_lifetime && *ident == lifetime.ident).then(|| quote!(__buffer))
        };
        let rebound = rewrite(this.clone(), &rename);
        Some(quote! {
            #[automatically_derived]
            impl<#(#params),*> __lexgen::Streamable for #this where #(#predicates),* {
                type StreamExtras = #extras;
                type Token<'__buffer> = #rebound;
            }
        })
    }
}

/// A user's name, marked as this macro's, so that lints take the code around it for generated.
pub fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site());
    name
}

/// Likewise for a list of generic parameters, which messages still find where they were written.
pub fn generated_params(params: impl ToTokens) -> TokenStream {
    let mark = |mut token: TokenTree| {
        token.set_span(token.span().resolved_at(Span::call_site()));
        token
    };
    params.into_token_stream().into_iter().map(mark).collect()
}

fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

fn regroup(group: &Group, contents: TokenStream) -> TokenTree {
    let mut rebuilt = Group::new(group.delimiter(), contents);
    rebuilt.set_span(group.span());
    rebuilt.into()
}

/// Replaces identifiers, except after `::`. `replace` is told whether one names a lifetime.
fn rewrite(
    tokens: TokenStream,
    replace: &dyn Fn(&Ident, bool) -> Option<TokenStream>,
) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let in_path =
            output.len() >= 2 && output[output.len() - 2..].iter().all(|t| is_punct(Some(t), ':'));
        match token {
            TokenTree::Group(group) => {
                output.push(regroup(&group, rewrite(group.stream(), replace)))
            }
            TokenTree::Ident(ident) if !in_path => {
                match replace(&ident, is_punct(output.last(), '\'')) {
                    Some(replacement) => output.extend(replacement),
                    None => output.push(ident.into()),
                }
            }
            other => output.push(other),
        }
    }
    output.into_iter().collect()
}

fn mentions(tokens: TokenStream, name: &Ident, as_lifetime: bool) -> bool {
    let found = std::cell::Cell::new(false);
    rewrite(tokens, &|ident, is_lifetime| {
        found.set(found.get() || is_lifetime == as_lifetime && ident == name);
        None
    });
    found.get()
}

/// Gives the input's lifetime to each `&` that has none, and to each lifetime that is not declared.
fn with_source_lifetime(ty: TokenStream, source: &Lifetime, declared: &[&Lifetime]) -> TokenStream {
    let tokens: Vec<TokenTree> = ty.into_iter().collect();
    let is_word = |token: Option<&TokenTree>, words: &[&str]| matches!(token, Some(TokenTree::Ident(ident)) if words.iter().any(|word| ident == word));
    let mut output: Vec<TokenTree> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        // A function type binds lifetimes of its own, up to the end of its return type.
        if is_word(Some(token), &["for", "fn", "Fn", "FnMut", "FnOnce"]) {
            output.extend_from_slice(&tokens[index..]);
            break;
        }
        output.push(match token {
            TokenTree::Group(group) => {
                regroup(group, with_source_lifetime(group.stream(), source, declared))
            }
            TokenTree::Ident(ident)
                if is_punct(output.last(), '\'')
                    && ident != "static"
                    && declared.iter().all(|lifetime| lifetime.ident != *ident) =>
            {
                source.ident.clone().into()
            }
            other => other.clone(),
        });
        let next = tokens.get(index + 1);
        let is_fragment = matches!(next, Some(TokenTree::Group(group))
            if is_punct(group.stream().into_iter().next().as_ref(), '\''));
        if is_punct(Some(token), '&') && !is_punct(next, '\'') && !is_fragment {
            output.extend(source.to_token_stream());
        }
    }
    output.into_iter().collect()
}
